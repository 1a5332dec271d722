// The one reader of spreadsheets: CSV, TSV, XLSX and pasted cells. Every filled cell ends in `rows` or in `unread`.

import { readDelimited } from "./delimited";
import { decodeSheet } from "./encoding";
import type { Cell, GridRow } from "./grid";
import { type Columns, findHeader, type Mapping, matchHeaders } from "./headers";
import { checkSize, unreadable } from "./limits";
import { joinTables, type NamedGrid, type PlacedRow, tableIn } from "./tables";
import { type Unread, unreadColumns } from "./unread";
import { readWorkbook } from "./workbook";

export type SheetRow<Field extends string> = PlacedRow & { values: Record<Field, Cell> };

export type Sheet<Field extends string> = {
  header: string[];
  mapping: Mapping<Field>;
  rows: SheetRow<Field>[];
  /** A workbook's sheets that hold anything. */
  sheets: { name: string; isRead: boolean }[];
  unread: Unread[];
  /** Set when the file was not Unicode. Show it, and let the user choose another. */
  guessedEncoding: string | null;
};

/** The user's corrections. A position of -1 leaves a field without a column. */
export type SheetChoices<Field extends string> = { encoding?: string; mapping?: Mapping<Field>; sheets?: string[] };

const startsWith = (bytes: Uint8Array, ...marks: number[]): boolean => marks.every((mark, at) => bytes[at] === mark);

async function readGrids(
  source: Uint8Array | string,
  known: (grid: GridRow[]) => number,
  encoding?: string,
): Promise<{ grids: NamedGrid[]; guessedEncoding: string | null }> {
  checkSize(source.length);
  if (typeof source === "string")
    return { grids: [{ name: "", grid: readDelimited(source, known) }], guessedEncoding: null };
  if (startsWith(source, 0xd0, 0xcf, 0x11, 0xe0)) throw unreadable("sheets.oldExcel");
  if (startsWith(source, 0x50, 0x4b, 3, 4)) return { grids: await readWorkbook(source), guessedEncoding: null };
  const { text, guessedEncoding } = decodeSheet(source, encoding);
  return { grids: [{ name: "", grid: readDelimited(text, known) }], guessedEncoding };
}

function named(grids: NamedGrid[], names: string[]): NamedGrid[] {
  const stray = names.find((name) => !grids.some((grid) => grid.name === name));
  if (stray === undefined) return grids.filter(({ name }) => names.includes(name));
  const options = grids.map(({ name }) => name).join(", ");
  throw options ? unreadable("sheets.noSuchSheet", { name: stray, options }) : unreadable("sheets.noSheets");
}

/** Reads a file's bytes or pasted text. Of a workbook, it takes the chosen sheets, or the one with most of these columns. */
export async function readSheet<Field extends string>(
  source: Uint8Array | string,
  columns: Columns<Field>,
  choices: SheetChoices<Field> = {},
): Promise<Sheet<Field>> {
  const known = (grid: GridRow[]): number => findHeader(grid, columns).known;
  const read = await readGrids(source, known, choices.encoding);
  const grids = read.grids.filter(({ grid }) => grid.length > 0);
  if (grids.length === 0) throw unreadable("sheets.empty");
  const chosen = choices.sheets?.length
    ? named(grids, choices.sheets)
    : grids.toSorted((a, b) => known(b.grid) - known(a.grid)).slice(0, 1);
  const { header, rows, unread } = joinTables(
    chosen.map(({ name, grid }) => tableIn(grid, columns, chosen.length > 1 ? name : "")),
    columns,
  );

  const fields = Object.keys(columns) as Field[];
  const matched = matchHeaders(header, columns);
  const mapping: Mapping<Field> = {};
  for (const field of fields) {
    const position = choices.mapping?.[field] ?? matched[field] ?? -1;
    if (position >= 0) mapping[field] = position;
  }
  const valuesOf = (cells: Cell[]): Record<Field, Cell> =>
    Object.fromEntries(fields.map((field) => [field, cells[mapping[field] ?? -1] ?? ""])) as Record<Field, Cell>;
  const otherSheets = grids
    .filter((one) => !chosen.includes(one))
    .map(({ name, grid }): Unread => ({ what: "sheet", name, count: grid.length }));
  return {
    ...{ header, mapping, guessedEncoding: read.guessedEncoding },
    sheets: grids.filter(({ name }) => name).map((one) => ({ name: one.name, isRead: chosen.includes(one) })),
    unread: [...otherSheets, ...unread, ...unreadColumns(header, rows, Object.values<number | undefined>(mapping))],
    rows: rows.map((row) => ({ ...row, values: valuesOf(row.cells) })),
  };
}
