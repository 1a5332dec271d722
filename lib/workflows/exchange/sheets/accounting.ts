// Takes a sheet's rows through an importer. Each ends as a line or with a problem, and each cell is read or reported.

import { type FieldProblems, invalidFields, Refusal } from "@/lib/core/errors/refusal";
import type { Phrase } from "@/lib/core/i18n/translate";
import { type Cell, isBlank, isErrorValue } from "@/lib/core/sheets/grid";
import type { Sheet, SheetRow } from "@/lib/core/sheets/read";
import { columnName, type Unread } from "@/lib/core/sheets/unread";
import { type Meanings, type ValueList, ValueReader } from "@/lib/core/sheets/vocabulary";
import { type Finding, type RowReader, skipped } from "./importer";

type Row = SheetRow<string>;
type Place = { row: number; sheet?: string };
export type Line = Finding & Place;
export type RowProblem = Place & { column: string; problem: Phrase };

export type Account = {
  lines: Line[];
  /** The rows that cannot be imported. */
  faulty: Map<Row, RowProblem[]>;
  values: ValueList[];
  unread: Unread[];
};

const LEAVE_OUT = "skip";

const placeOf = ({ number, sheet }: Row): Place => ({ row: number, ...(sheet && { sheet }) });

function headerOf({ header, mapping }: Sheet<string>, path: string): string {
  const field = path.split(".")[0] ?? "";
  const at = mapping[field] ?? (field.endsWith("Name") ? (mapping.authors ?? mapping.name) : undefined);
  return at === undefined ? "" : columnName(header, at);
}

/** With words replaced by their meanings. Null for a row that the user has chosen to leave out. */
function understood(row: Row, words: ValueReader): Record<string, Cell> | null {
  const values = { ...row.values };
  const problems: FieldProblems = {};
  for (const [field, cell] of Object.entries(values)) {
    const value = String(cell).slice(0, 200);
    if (isErrorValue(cell)) problems[field] = { key: "imports.problems.errorCell", values: { value } };
    else if (words.fields.includes(field)) {
      const meaning = isBlank(cell) ? "" : words.read(field, value.replace(/\s+/g, " "));
      if (meaning === null) problems[field] = { key: "imports.problems.unknownWord", values: { value } };
      else values[field] = meaning;
    }
  }
  if (words.fields.some((field) => values[field] === LEAVE_OUT && !problems[field])) return null;
  if (Object.keys(problems).length > 0) throw invalidFields(problems);
  return values;
}

function addGroupMates(
  account: Account,
  sheet: Sheet<string>,
  reader: RowReader<string>,
  lineOf: Map<Row, Line>,
): void {
  const firstFault = new Map([...account.faulty.keys()].toReversed().map((row) => [reader.groupOf?.(row), row.number]));
  for (const row of sheet.rows) {
    const group = reader.groupOf?.(row);
    const other = group === undefined ? undefined : firstFault.get(group);
    if (other === undefined || !lineOf.delete(row)) continue;
    const problem: Phrase = { key: "imports.problems.sameSession", values: { row: other } };
    account.faulty.set(row, [{ ...placeOf(row), column: "", problem }]);
  }
}

/** `known` are rows that an earlier pass found faulty, which the importer is not given again. */
export async function takeRows(
  sheet: Sheet<string>,
  reader: RowReader<string>,
  meanings: Meanings,
  known: Account["faulty"],
): Promise<Account> {
  const leaveOut = { value: LEAVE_OUT, label: { key: "imports.values.leaveOut" } } as const;
  const words = new ValueReader(reader.vocabularies ?? {}, meanings, [leaveOut]);
  const account: Account = { lines: [], faulty: new Map(known), values: [], unread: [] };
  const lineOf = new Map<Row, Line>();
  const passedOver = new Map<number, number>();

  async function take(row: Row, values: Record<string, Cell>): Promise<Finding> {
    const read = new Set<number | undefined>();
    const get = (target: typeof values, field: string): Cell | undefined => {
      read.add(sheet.mapping[field]);
      return target[field];
    };
    const finding = await reader.take(new Proxy(values, { get }), row);
    // A row that is skipped for a stated reason is named as a whole.
    if (finding.outcome === "skip" && !finding.changed && finding.notes?.length) return finding;
    for (const at of new Set(Object.values(sheet.mapping)))
      if (at !== undefined && !read.has(at) && (row.cells[at] ?? "") !== "")
        passedOver.set(at, (passedOver.get(at) ?? 0) + 1);
    return finding;
  }

  for (const row of sheet.rows) {
    try {
      const values = understood(row, words);
      if (known.has(row)) continue;
      const label = (): string => row.cells.filter(Boolean).slice(0, 3).join(" · ").slice(0, 120);
      const finding = values ? await take(row, values) : skipped(label(), "imports.kept.leftOut");
      lineOf.set(row, { ...placeOf(row), ...finding });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const fields = Object.entries(error.fields);
      if (fields.length === 0) fields.push(["", error.reason]);
      const problems = fields.map(([path, problem]) => ({ ...placeOf(row), column: headerOf(sheet, path), problem }));
      account.faulty.set(row, problems);
    }
  }
  addGroupMates(account, sheet, reader, lineOf);
  const unread = [...passedOver].map(
    ([at, count]): Unread => ({ what: "cells", name: columnName(sheet.header, at), count }),
  );
  return { ...account, lines: [...lineOf.values()], values: words.lists(), unread };
}
