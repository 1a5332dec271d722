// What the command line says about any spreadsheet that it reads.

import { readFileSync, statSync } from "node:fs";
import { type Phrase, say, translator } from "@/lib/core/i18n/translate";
import { checkSize } from "@/lib/core/sheets/limits";
import { writeRejected } from "@/lib/core/sheets/rejected";
import { describeUnread, rowName } from "@/lib/core/sheets/unread";
import { fold } from "@/lib/core/text/clean";
import type { SheetReport } from "@/lib/workflows/exchange/sheets/import";
import { writeOutput } from "./output";

export type SheetFlags = Partial<
  Record<"into" | "as" | "committee" | "encoding" | "dateOrder" | "decimalMark", string> &
    Record<"authorOrder" | "rejected", string> &
    Record<"reviewers" | "notify" | "addTalks" | "skipInvalid" | "dryRun", boolean> &
    Record<"column" | "sheet" | "value", string[]>
>;

const QUESTIONS = {
  dateOrder: "the dates can be read with the day or the month first; give --date-order day-first or month-first",
  decimalMark: "the amounts can be read with a decimal point or comma; give --decimal-mark point or comma",
  authorOrder:
    "a comma in the authors' column can part two people or one person's names; give --author-order given-first or family-first",
};

export function readSheetFile(file: string): Buffer<ArrayBuffer> {
  checkSize(statSync(file).size);
  return readFileSync(file);
}

export function mappingOf(
  pairs: string[],
  { header, fields }: Pick<SheetReport, "header" | "fields">,
): Record<string, number> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, field = "", name = ""] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
      if (!fields.includes(field))
        throw new Error(`--column ${pair}: give FIELD=HEADER, where FIELD is one of ${fields.join(", ")}`);
      const position = name ? header.map(fold).indexOf(fold(name.trim())) : -1;
      if (name && position < 0) throw new Error(`--column ${pair}: the file's headers are ${header.join(", ")}`);
      return [field, position];
    }),
  );
}

type Reading = Pick<SheetReport, "header" | "mapping" | "sheets" | "unread" | "guessedEncoding">;

export function printReading({ header, mapping, sheets, unread, guessedEncoding }: Reading): void {
  const read = Object.entries(mapping).map(([field, at = 0]) => `${field}=${header[at]}`);
  const names = sheets.flatMap(({ name, isRead }) => (isRead ? name : []));
  if (sheets.length > 1)
    console.log(
      `Sheets read: ${names.join(", ")}${names.length < sheets.length ? "; to read others, give --sheet NAME" : ""}`,
    );
  console.log(`Columns: ${read.join(", ")}`);
  const columns = unread.filter(({ what }) => what === "column");
  if (columns.length > 0) console.log(`Not read: ${columns.map(({ name }) => name).join(", ")}`);
  for (const part of unread) if (part.what !== "column") console.log(`Left out: ${say("en", describeUnread(part))}`);
  if (guessedEncoding) console.log(`Read as ${guessedEncoding}; if accents look wrong, give --encoding`);
}

const worded = (problem: Phrase): string =>
  problem.key === "imports.problems.unknownWord"
    ? `“${problem.values?.value}” is not known. Say what it means with --value.`
    : say("en", problem);

export async function saveRejected(path: string, report: Pick<SheetReport, "header" | "rejected">): Promise<void> {
  const format = /\.xlsx$/i.test(path) ? "xlsx" : "csv";
  writeOutput(path, (await writeRejected(report, format, translator("en"))).content);
}

type Faults = Pick<SheetReport, "header" | "missing" | "questions" | "problems" | "rejected">;

/** Lists them all and saves their rows if asked. Fails with the first, unless faulty rows are to be left out. */
export async function settleFaults(report: Faults, flags: SheetFlags): Promise<void> {
  const open = [
    ...report.missing.map((field) => `no column holds ${field}; give --column ${field}=HEADER`),
    ...report.questions.map((question) => QUESTIONS[question]),
  ];
  const problems = report.problems.map(
    ({ column, problem, ...place }) => `row ${rowName(place)}${column && `, column "${column}"`}: ${worded(problem)}`,
  );
  const [first, ...more] = [...open, ...problems];
  if (!first) return;
  const goesOn = flags.skipInvalid && open.length === 0;
  if (more.length > 0 || goesOn) for (const fault of [first, ...more]) console.log(`  ${fault}`);
  if (flags.rejected && problems.length > 0) await saveRejected(flags.rejected, report);
  if (goesOn) return;
  if (open.length === 0) console.log("To import the other rows, give --skip-invalid; --rejected FILE saves these.");
  throw new Error(`nothing was imported: ${first}${more.length > 0 ? ` (and ${more.length} more)` : ""}`);
}
