import { replaceCommands, splitTopLevel } from "../tex/scan";
import type { Alignment } from "../tree";

export type RowSource = {
  /** Its \intertext. */
  before: string | null;
  cells: string[];
  tag: { text: string; bare: boolean } | null;
  label: string | null;
  numbered: boolean;
};
export type EquationSource = { columns: Alignment[]; rows: RowSource[] };

const WHOLE_ENVIRONMENT =
  /^\s*\\begin\{(equation|displaymath|align|alignat|flalign|gather|multline|eqnarray)(\*?)\}([\s\S]*)\\end\{\1\2\}\s*$/;

function takeMarks(source: string, numberedByDefault: boolean): Omit<RowSource, "cells"> & { tex: string } {
  const row: Omit<RowSource, "cells"> = { before: null, tag: null, label: null, numbered: numberedByDefault };
  const unmarked = replaceCommands(source, "label|tag\\*?|(?:short)?intertext", (content, name) => {
    if (name === "label") row.label = content.trim();
    else if (name.endsWith("intertext")) row.before = `${row.before ?? ""} ${content}`.trim();
    else row.tag = { text: content, bare: name === "tag*" };
    return "";
  });
  const tex = unmarked.replace(/\\(?:nonumber|notag)(?![a-zA-Z])/g, "");
  // A label is only of use with a number, so it earns one in any kind of display.
  return { ...row, tex, numbered: row.label !== null || (row.numbered && tex === unmarked) };
}

/** Takes a displayed formula apart into rows and aligned cells. We number and lay those out, alike on page and paper. */
export function splitEquation(source: string): EquationSource {
  const [, environment = "displaymath", star, inner = source] = WHOLE_ENVIRONMENT.exec(source) ?? [];
  const body = environment === "alignat" ? inner.replace(/^\s*\{\d+\}/, "") : inner;
  const numbered = !star && environment !== "displaymath";
  // \intertext ends a row by itself.
  const lines = splitTopLevel(body.replace(/(?<=[^\s\\\]]\s*)(?=\\(?:short)?intertext)/g, "\\\\"), "\\\\");
  if (lines.length > 1 && !lines.at(-1)?.trim()) lines.pop();

  const numbersEachLine = /align|gather|eqnarray/.test(environment);
  const rows = lines.map((line, index) => {
    const { tex, ...marks } = takeMarks(line, numbered && (numbersEachLine || index === lines.length - 1));
    return { ...marks, cells: splitTopLevel(tex, "&") };
  });
  const width = Math.max(...rows.map((row) => row.cells.length));
  const columns = Array.from({ length: width }, (_, column): Alignment => {
    if (width === 1 && !/align/.test(environment)) return "center";
    if (environment === "eqnarray") return (["right", "center", "left"] as const)[column] ?? "left";
    return column % 2 === 0 ? "right" : "left";
  });
  // The empty group gives a leading "=" or "+" the spacing it has between two terms.
  const pad = (cell: string, column: number): string => {
    if (columns[column] === "center") return width > 1 ? `{}${cell}\n{}` : cell;
    return columns[column] === "left" ? `{}${cell}` : column > 0 ? `\\qquad ${cell}` : cell;
  };
  return {
    columns,
    rows: rows.map((row) => ({ ...row, cells: columns.map((_, column) => pad(row.cells[column] ?? "", column)) })),
  };
}
