// The one reader of spreadsheets: CSV, TSV, XLSX and pasted cells.

import { readDelimited } from "./delimited";
import { decodeSheet } from "./encoding";
import type { Cell, GridRow } from "./grid";
import { type Columns, findHeader, type Mapping, matchHeaders } from "./headers";
import { checkSize, unreadable } from "./limits";
import { readWorkbook } from "./workbook";

export type SheetRow<Field extends string> = GridRow & { values: Record<Field, Cell> };

export type Sheet<Field extends string> = {
  header: string[];
  mapping: Mapping<Field>;
  rows: SheetRow<Field>[];
  /** Set when the file was not Unicode. Show it, and let the user choose another. */
  guessedEncoding: string | null;
};

/** The user's corrections. A position of -1 leaves a field without a column. */
export type SheetChoices<Field extends string> = { encoding?: string; mapping?: Mapping<Field> };

const startsWith = (bytes: Uint8Array, ...marks: number[]): boolean => marks.every((mark, at) => bytes[at] === mark);

/** A last row that says "Total" and otherwise holds only figures. */
function withoutTotal(rows: GridRow[]): GridRow[] {
  const words = rows.at(-1)?.cells.filter((cell) => /\p{L}/u.test(String(cell).replace(/\b[A-Z]{3}\b/, ""))) ?? [];
  const isTotal = words.length === 1 && /^(grand )?(total(e?s| general)?|sum|suma|summe):?$/i.test(String(words[0]));
  return isTotal ? rows.slice(0, -1) : rows;
}

async function readGrid(
  source: Uint8Array | string,
  known: (grid: GridRow[]) => number,
  encoding?: string,
): Promise<{ grid: GridRow[]; guessedEncoding: string | null }> {
  checkSize(source.length);
  if (typeof source === "string") return { grid: readDelimited(source, known), guessedEncoding: null };
  if (startsWith(source, 0xd0, 0xcf, 0x11, 0xe0)) throw unreadable("sheets.oldExcel");
  if (startsWith(source, 0x50, 0x4b, 3, 4)) {
    const sheets = (await readWorkbook(source)).map(({ grid }) => grid).filter((grid) => grid.length > 0);
    return { grid: sheets.toSorted((a, b) => known(b) - known(a))[0] ?? [], guessedEncoding: null };
  }
  const { text, guessedEncoding } = decodeSheet(source, encoding);
  return { grid: readDelimited(text, known), guessedEncoding };
}

/** Reads a file's bytes or pasted text. Of a workbook, it takes the sheet that has most of these columns. */
export async function readSheet<Field extends string>(
  source: Uint8Array | string,
  columns: Columns<Field>,
  choices: SheetChoices<Field> = {},
): Promise<Sheet<Field>> {
  const { grid, guessedEncoding } = await readGrid(source, (rows) => findHeader(rows, columns).known, choices.encoding);
  const [top, ...below] = grid.slice(findHeader(grid, columns).index);
  if (!top) throw unreadable("sheets.empty");
  const fields = Object.keys(columns) as Field[];
  const matched = matchHeaders(top.cells, columns);
  const mapping: Mapping<Field> = {};
  for (const field of fields) {
    const position = choices.mapping?.[field] ?? matched[field] ?? -1;
    if (position >= 0) mapping[field] = position;
  }
  const valuesOf = (cells: Cell[]): Record<Field, Cell> =>
    Object.fromEntries(fields.map((field) => [field, cells[mapping[field] ?? -1] ?? ""])) as Record<Field, Cell>;
  const repeatsHeader = ({ cells }: GridRow): boolean => top.cells.every((cell, at) => cell === cells[at]);
  return {
    header: top.cells.map(String),
    mapping,
    guessedEncoding,
    rows: withoutTotal(below)
      .filter((row) => !repeatsHeader(row))
      .map((row) => ({ ...row, values: valuesOf(row.cells) })),
  };
}
