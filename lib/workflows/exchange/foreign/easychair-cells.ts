// EasyChair's tables often pass through a spreadsheet program, which writes numbers and dates in its own way.

import { invalidField } from "@/lib/core/errors/refusal";
import { type DateOrder, dateOrderOf, readClock, readDay } from "@/lib/core/sheets/dates";
import { type GridRow, isErrorValue } from "@/lib/core/sheets/grid";
import { readWhole } from "@/lib/core/sheets/numbers";
import { Entry } from "./entry";

type Fields = Record<string, string>;
/** `place` names it in the user's file, and `headers` has its columns as they are written there. */
type Origin = { place: string; sheet: string; headers: Map<string, string> };
export type TableRow = Entry & Origin;

/** Tables are joined on these, so a row without them would go to the wrong place, or be lost. */
const KEYS = ["#", "submission #", "member #"];
const OTHER_NUMBERS = ["person #", "track #", "version"];

/** By header. Whole numbers become plain digits. `bad` is a cell that keeps the row from being read. */
export function fieldsOf(
  header: string[],
  { cells }: GridRow,
): { fields: Fields; bad?: { column: string; value: string } } {
  const entries = header.map((column, at): [string, string] => {
    const value = String(cells[at] ?? "");
    return [
      column,
      KEYS.includes(column) || OTHER_NUMBERS.includes(column) ? String(readWhole(value) ?? value) : value,
    ];
  });
  const bad = entries.find(([column, value]) => isErrorValue(value) || (KEYS.includes(column) && !/^\d+$/.test(value)));
  return { fields: Object.fromEntries(entries), bad: bad && { column: bad[0], value: bad[1].slice(0, 40) } };
}

export const rowOf = (fields: Fields, origin: Origin): TableRow => Object.assign(new Entry(fields), origin);

/** Reads a field as YYYY-MM-DDTHH:MM, or as null. One program wrote all dates, in one order. */
export function dateReader(
  rows: TableRow[],
  chosen?: DateOrder | null,
): (row: TableRow, field: string) => string | null {
  const evidence = rows.flatMap((row) => {
    const [submitted = "", date = "", updated = ""] = ["submitted", "date", "last updated"].map((field) =>
      String(row.peek(field) ?? ""),
    );
    return submitted || date ? [submitted, date, updated] : [];
  });
  const order = chosen ?? dateOrderOf(evidence);
  if (!order) throw invalidField("dateOrder", "sheets.askDateOrder");
  return (row, field) => {
    const text = String(row.peek(field) ?? "");
    const day = readDay(text, order);
    return day && `${day}T${readClock(row.text("time", field))}`;
  };
}
