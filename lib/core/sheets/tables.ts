// The table within a sheet, and several sheets as one table.

import { fold } from "@/lib/core/text/clean";
import type { Cell, GridRow } from "./grid";
import { type Columns, findHeader, matchHeaders } from "./headers";
import { checkExtent } from "./limits";
import { rowName, type Unread } from "./unread";

export type NamedGrid = { name: string; grid: GridRow[] };
/** `sheet` is empty unless several sheets are read. */
export type PlacedRow = GridRow & { sheet: string };
type Table = { header: string[]; rows: PlacedRow[]; unread: Unread[] };

/** It says "Total" and otherwise holds only figures. */
function isTotal({ cells }: GridRow): boolean {
  const words = cells.filter((cell) => /\p{L}/u.test(String(cell).replace(/\b[A-Z]{3}\b/, "")));
  return words.length === 1 && /^(grand )?(total(e?s| general)?|sum|suma|summe):?$/i.test(String(words[0]));
}

/** The header is as wide as the widest row, so that every cell has a column. */
export function tableIn<Field extends string>(grid: GridRow[], columns: Columns<Field>, sheet: string): Table {
  const { index } = findHeader(grid, columns);
  const top = grid[index]?.cells ?? [];
  const table: Table = { header: [], rows: [], unread: [] };
  const reasonToSkip = (row: GridRow, at: number): "title" | "total" | "header" | null => {
    if (at < index) return "title";
    if (at === grid.length - 1 && isTotal(row)) return "total";
    const isAgain = top.every((cell, column) => cell === row.cells[column]);
    return isAgain && row.cells.slice(top.length).every((cell) => cell === "") ? "header" : null;
  };
  for (const [at, row] of grid.entries()) {
    if (at === index) continue;
    const what = reasonToSkip(row, at);
    const name = what ? row.cells.filter((cell) => cell !== "").join(" · ") : "";
    if (what) table.unread.push({ what, name, row: rowName({ row: row.number, sheet }) });
    else table.rows.push({ ...row, sheet });
  }
  const width = table.rows.reduce((widest, { cells }) => Math.max(widest, cells.length), top.length);
  return { ...table, header: Array.from({ length: width }, (_, at) => String(top[at] ?? "")) };
}

/** Columns of later sheets go under those that hold the same field or have the same header. */
export function joinTables<Field extends string>([first, ...others]: Table[], columns: Columns<Field>): Table {
  const { header = [], rows = [], unread = [] } = first ?? {};
  for (const table of others) {
    const [ours, theirs] = [matchHeaders(header, columns), matchHeaders(table.header, columns)];
    const taken = new Set<number>();
    const positions = table.header.map((name, at) => {
      const field = (Object.keys(theirs) as Field[]).find((one) => theirs[one] === at);
      const twin = (field && ours[field]) ?? header.findIndex((known) => name && fold(known) === fold(name));
      const position = twin >= 0 && !taken.has(twin) ? twin : header.push(name) - 1;
      taken.add(position);
      return position;
    });
    checkExtent(rows.length + table.rows.length, header.length);
    for (const row of table.rows) {
      const cells = header.map((): Cell => "");
      for (const [at, position] of positions.entries()) cells[position] = row.cells[at] ?? "";
      rows.push({ ...row, cells });
    }
    for (const part of table.unread) unread.push(part);
  }
  return { header, rows, unread };
}
