// Cuts pasted text into rows and cells. A CSV parser would not do: each line may have its own separator, or none.
import { cleanCharacters } from "@/lib/core/text/clean";

export type PastedRow = { line: number; text: string };

const MOST_LINES_IN_A_ROW = 10;
const QUOTED = /"(?:[^"]|"")*"/g;
/** Excel's separator line, a Markdown fence, a table's rule, or empty cells. */
const FURNITURE = /^(sep=.|```\w*|[\s,;"“”|:+=-]*)$/i;

export const bare = (text: string): string => text.replace(/^[\s,;|"“”]+|[\s,;|"“”]+$/g, "");

const endsInOpenCell = (text: string): boolean => /(^|[\t,;]) *"/.test(text.replace(QUOTED, ""));

/** A spreadsheet quotes a cell with a line break in it. A quote that never closes is only a typing mistake. */
function lastLineOfRow(lines: string[], first: number): number {
  let text = "";
  for (const [offset, line] of lines.slice(first, first + MOST_LINES_IN_A_ROW).entries()) {
    text += line;
    if (!endsInOpenCell(text)) return text.split("@").length > 2 ? first : first + offset;
  }
  return first;
}

export function rowsOf(pasted: string): PastedRow[] {
  const lines = cleanCharacters(pasted)
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\ufeff]/g, "")
    .replace(/[\u00a0\u202f]/g, " ")
    .split("\n");
  const rows: PastedRow[] = [];
  for (let first = 0; first < lines.length; ) {
    const next = lastLineOfRow(lines, first) + 1;
    const text = lines.slice(first, next).join(" ");
    if (!FURNITURE.test(text.trim())) rows.push({ line: first + 1, text });
    first = next;
  }
  return rows;
}

export function separatorOf(row: string): string {
  const outsideQuotes = row.replace(QUOTED, "x").replace(/; *$/, "");
  return ["\t", "|", ";"].find((mark) => outsideQuotes.includes(mark)) ?? ",";
}

export function cellsOf(row: string, mark: string): string[] {
  const cell = new RegExp(`[${mark}] *(?:"((?:[^"]|"")*)" *(?=[${mark}]|$)|([^${mark}]*))`, "g");
  return [...`${mark}${row}`.matchAll(cell)].map(([, quoted, plain = ""]) =>
    quoted === undefined ? bare(plain) : quoted.replaceAll('""', '"').trim(),
  );
}
