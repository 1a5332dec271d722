import { readFileSync, statSync } from "node:fs";
import type { Command } from "commander";
import { importSheet, type SheetReport } from "@/lib/exchange/sheets/import";
import { say } from "@/lib/i18n/translate";
import { checkSize } from "@/lib/sheets/limits";
import { cleanLine, fold } from "@/lib/text/clean";
import { withConference } from "./context";

export type SheetFlags = Partial<
  Record<"into" | "as" | "committee" | "encoding" | "dateOrder" | "decimalMark", string>
> & {
  column?: string[];
  reviewers?: boolean;
  dryRun?: boolean;
};

const QUESTIONS = {
  dateOrder: "the dates can be read with the day or the month first; give --date-order day-first or month-first",
  decimalMark: "the amounts can be read with a decimal point or comma; give --decimal-mark point or comma",
};

function mappingOf(pairs: string[], header: string[]): Record<string, number> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, field, name = ""] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
      const position = name ? header.map(fold).indexOf(fold(name.trim())) : -1;
      if (!field || (name && position < 0))
        throw new Error(`--column ${pair}: give FIELD=HEADER, with one of ${header.join(", ")}`);
      return [field, position];
    }),
  );
}

function faultsOf({ missing, questions, problems }: SheetReport): string[] {
  return [
    ...missing.map((field) => `no column holds ${field}; give --column ${field}=HEADER`),
    ...questions.map((question) => QUESTIONS[question]),
    ...problems.map(
      ({ row, column, problem }) => `row ${row}${column && `, column "${column}"`}: ${say("en", problem)}`,
    ),
  ];
}

export async function importSheetFile(file: string, flags: SheetFlags, command: Command): Promise<void> {
  checkSize(statSync(file).size);
  const source = readFileSync(file);
  const choices = { ...flags, dateOrder: flags.dateOrder?.replace("-f", "F") };
  await withConference(command, flags.into ?? "", async (scope) => {
    const mapping =
      flags.column && mappingOf(flags.column, (await importSheet(scope, source, { ...choices, dryRun: true })).header);
    const report = await importSheet(scope, source, { ...choices, mapping });
    const { header, unused, guessedEncoding, lines, counts } = report;
    console.log(
      `Columns: ${Object.entries(report.mapping)
        .map(([field, at = 0]) => `${field}=${header[at]}`)
        .join(", ")}`,
    );
    if (unused.length > 0) console.log(`Not read: ${unused.join(", ")}`);
    if (guessedEncoding) console.log(`Read as ${guessedEncoding}; if accents look wrong, give --encoding`);
    if (flags.dryRun)
      for (const { row, outcome, label } of lines) console.log(`  row ${row}: ${outcome} ${cleanLine(label)}`);
    const [first, ...more] = faultsOf(report);
    if (first) {
      if (more.length > 0) for (const fault of [first, ...more]) console.log(`  ${fault}`);
      throw new Error(`nothing was imported: ${first}${more.length > 0 ? ` (and ${more.length} more)` : ""}`);
    }
    console.log(
      `${flags.dryRun ? "Would import" : "Imported"}: ${counts.add} added, ${counts.change} changed, ${counts.skip} skipped`,
    );
  });
}
