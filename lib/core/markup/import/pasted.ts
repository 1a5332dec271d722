import { markdownTable, UnreadableManuscript } from "./manuscript";
import { readTexManuscript } from "./tex";

/** Markup for a paste that the text reader would not understand as it is: TeX's floats, or a spreadsheet's cells. */
export function convertPasted(text: string): string | null {
  const rows = text
    .replace(/\r?\n$/, "")
    .split(/\r?\n/)
    .map((row) => row.split("\t"));
  const width = rows[0]?.length ?? 0;
  if (
    rows.length > 1 &&
    width > 1 &&
    rows.every((row) => row.length === width) &&
    rows.some(([first]) => first?.trim())
  ) {
    return `\n${markdownTable(rows.map((row) => row.map((cell) => cell.replace(/(\$[^$]*\$)|\|/g, (match, math) => math ?? `\\${match}`))))}\n`;
  }
  if (!/\\begin\{(tabular|table|figure|theorem|lemma|proposition|definition|proof)/.test(text)) return null;
  try {
    const { body, notes, title, references } = readTexManuscript(text);
    // Anything more than a change of notation would lose text without a word, so that goes in as it is.
    const isLossless =
      !title && !references && notes.every(({ code }) => /^(noTitle|noAuthors|mergedCells)$/.test(code));
    return isLossless ? `\n${body}\n` : null;
  } catch (error) {
    if (error instanceof UnreadableManuscript) return null;
    throw error;
  }
}
