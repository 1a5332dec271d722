import { LRUCache } from "lru-cache";
import { fold } from "@/lib/core/text/clean";
import type { Cell, GridRow } from "./grid";

/** For each field, the headers that it goes by, best first. */
export type Columns<Field extends string> = Record<Field, readonly string[]>;

/** The position of each field's column, counted from 0. */
export type Mapping<Field extends string> = Partial<Record<Field, number>>;

const TITLE_ROWS = 50;

/** A header of signs alone, such as "#", keeps them, or it would match every empty one. */
const plain = (header: Cell): string =>
  fold(String(header))
    .replace(/\b(de|del|la|of|the)\b/g, "")
    .replace(/[^\p{L}\p{N}]/gu, "") || String(header).trim();

// Every candidate for the row of headers is tried against the same names.
const plainNames = new LRUCache<string, string>({ max: 5000, memoMethod: (name) => plain(name) });

/** Ignores case, accents, spaces and punctuation; then also a remark in brackets, as in "Amount (EUR)". */
export function matchHeaders<Field extends string>(header: Cell[], columns: Columns<Field>): Mapping<Field> {
  const mapping: Mapping<Field> = {};
  const exact = header.map(plain);
  const bare = header.map((cell) =>
    plain(
      String(cell)
        .slice(0, 200)
        .replace(/[([].*|\s(in |en )?[A-Z]{3}$/s, ""),
    ),
  );
  for (const names of [exact, bare]) {
    for (const field of Object.keys(columns) as Field[]) {
      const taken = Object.values(mapping);
      const position = columns[field]
        .map((name) => names.indexOf(plainNames.memo(name)))
        .find((index) => index >= 0 && !taken.includes(index));
      if (position !== undefined) mapping[field] ??= position;
    }
  }
  return mapping;
}

/** The row that names most fields, or else the first of the fullest. What stands above it is a title. */
export function findHeader<Field extends string>(
  grid: GridRow[],
  columns: Columns<Field>,
): { index: number; known: number } {
  let best = { index: 0, known: 0, filled: 0 };
  for (const [index, { cells }] of grid.slice(0, TITLE_ROWS).entries()) {
    const known = Object.keys(matchHeaders(cells, columns)).length;
    const filled = cells.filter((cell) => cell !== "").length;
    if (known > best.known || (best.known === 0 && filled > best.filled)) best = { index, known, filled };
  }
  return best;
}
