import { CsvError, type Options, parse } from "csv-parse/sync";
import { type GridRow, toGrid } from "./grid";
import { checkExtent, LIMITS, unreadable } from "./limits";

const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 100;

function split(text: string, delimiter: string, options: Options): string[][] {
  const common = { delimiter, record_delimiter: ["\r\n", "\n", "\r"], relax_column_count: true, relax_quotes: true };
  return parse(text, { ...common, ltrim: true, ...options });
}

/** How many rows have the commonest width, if that is more than one cell. */
function regularity(grid: GridRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of grid) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

function likeliestDelimiter(text: string, knownHeaders: (grid: GridRow[]) => number): string {
  const scored = DELIMITERS.map((delimiter) => {
    const grid = toGrid(split(text.slice(0, 200_000), delimiter, { to: SAMPLE_ROWS, skip_records_with_error: true }));
    return { delimiter, score: knownHeaders(grid) * (SAMPLE_ROWS + 1) + regularity(grid) };
  });
  const best = scored.reduce((leader, next) => (next.score > leader.score ? next : leader));
  return best.delimiter;
}

/** CSV, TSV or pasted cells. The delimiter is the one under which most headers are known. */
export function readDelimited(whole: string, knownHeaders: (grid: GridRow[]) => number): GridRow[] {
  // Excel's own way of naming the delimiter, on a line that it does not show.
  const [hint = "", named] = /^\ufeff?(?:"?sep=(.)"?(?:\r\n|\r|\n))?/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  try {
    const rows = split(text, named ?? likeliestDelimiter(text, knownHeaders), { to: LIMITS.rows + 1 });
    checkExtent(
      rows.length,
      rows.reduce((widest, row) => Math.max(widest, row.length), 0),
    );
    return toGrid(rows.map((row) => row.map((cell) => cell.replace(/^'(?=[=+\-@])/, ""))));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadable("sheets.openQuote", { row: Number(error.records) + 1 });
  }
}
