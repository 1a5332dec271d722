// EasyChair's tables often pass through a spreadsheet program, which writes numbers and dates in its own way.

import { invalidField } from "@/lib/core/errors/refusal";
import { type DateOrder, dateOrderOf, readClock, readDay } from "@/lib/core/sheets/dates";
import type { GridRow } from "@/lib/core/sheets/grid";
import { unreadable } from "@/lib/core/sheets/limits";
import { readWhole } from "@/lib/core/sheets/numbers";

export type TableRow = Record<string, string | undefined>;

/** Tables are joined on these, so a row without them would go to the wrong place, or be lost. */
const KEYS = ["#", "submission #", "member #"];
const OTHER_NUMBERS = ["person #", "track #", "version"];

/** By header. Whole numbers become plain digits. */
export function rowOf(file: string, header: string[], { number: row, cells }: GridRow): TableRow {
  const entries = header.map((column, at) => {
    const value = String(cells[at] ?? "");
    if (!KEYS.includes(column) && !OTHER_NUMBERS.includes(column)) return [column, value];
    const whole = readWhole(value);
    if (whole === null && KEYS.includes(column))
      throw unreadable("imports.problems.notANumber", { file, row, column, value: value.slice(0, 40) });
    return [column, String(whole ?? value)];
  });
  return Object.fromEntries(entries);
}

/** Puts `submitted` and `date` as YYYY-MM-DDTHH:MM where they can be read. One program wrote them all, in one order. */
export function resolveDates(rows: TableRow[], chosen?: DateOrder | null): void {
  const dated = rows.flatMap((row) => ["submitted", "date"].flatMap((field) => (row[field] ? { row, field } : [])));
  const evidence = dated.flatMap(({ row, field }) => [row[field] ?? "", row["last updated"] ?? ""]);
  const order = chosen ?? dateOrderOf(evidence);
  if (!order) throw invalidField("dateOrder", "sheets.askDateOrder");
  for (const { row, field } of dated) {
    const day = readDay(row[field] ?? "", order);
    if (day) row[field] = `${day}T${readClock(row.time || row[field] || "")}`;
  }
}
