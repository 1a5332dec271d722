// What the command line says about any spreadsheet that it reads.

import { readFileSync, statSync } from "node:fs";
import { say } from "@/lib/core/i18n/translate";
import { checkSize } from "@/lib/core/sheets/limits";
import { fold } from "@/lib/core/text/clean";
import type { SheetReport } from "@/lib/workflows/exchange/sheets/import";

export type SheetFlags = Partial<
  Record<"into" | "as" | "committee" | "encoding" | "dateOrder" | "decimalMark", string> &
    Record<"reviewers" | "notify" | "dryRun", boolean>
> & { column?: string[] };

const QUESTIONS = {
  dateOrder: "the dates can be read with the day or the month first; give --date-order day-first or month-first",
  decimalMark: "the amounts can be read with a decimal point or comma; give --decimal-mark point or comma",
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

export function printReading({
  header,
  mapping,
  guessedEncoding,
}: Pick<SheetReport, "header" | "mapping" | "guessedEncoding">): void {
  const read = Object.entries(mapping).map(([field, at = 0]) => `${field}=${header[at]}`);
  const unused = header.filter((name, at) => name && !Object.values(mapping).includes(at));
  console.log(`Columns: ${read.join(", ")}`);
  if (unused.length > 0) console.log(`Not read: ${unused.join(", ")}`);
  if (guessedEncoding) console.log(`Read as ${guessedEncoding}; if accents look wrong, give --encoding`);
}

/** Lists them all, and fails with the first. */
export function refuseFaults({
  missing,
  questions,
  problems,
}: Pick<SheetReport, "missing" | "questions" | "problems">): void {
  const [first, ...more] = [
    ...missing.map((field) => `no column holds ${field}; give --column ${field}=HEADER`),
    ...questions.map((question) => QUESTIONS[question]),
    ...problems.map(
      ({ row, column, problem }) => `row ${row}${column && `, column "${column}"`}: ${say("en", problem)}`,
    ),
  ];
  if (!first) return;
  if (more.length > 0) for (const fault of [first, ...more]) console.log(`  ${fault}`);
  throw new Error(`nothing was imported: ${first}${more.length > 0 ? ` (and ${more.length} more)` : ""}`);
}
