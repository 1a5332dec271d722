// KaTeX draws a few things on the page that its MathML leaves out. Before a formula is read for the book, these are
// wrapped in colours of invented names, which the MathML does keep.

import { replaceCommands } from "../tex/scan";

export const MARKS = {
  roundhand: "markroundhand",
  mirrored: "markmirrored",
  segmentAbove: "marksegmentabove",
  segmentBelow: "marksegmentbelow",
  /** Keeps an operator's name from being flattened into plain letters. */
  kept: "markkept",
};

export const MARKING_MACROS: Record<string, string> = {
  "\\mathscr": `{\\textcolor{${MARKS.roundhand}}{\\mathcal{#1}}}`,
  "\\reflectbox": `{\\textcolor{${MARKS.mirrored}}{\\text{#1}}}`,
  "\\mathreflectbox": `{\\textcolor{${MARKS.mirrored}}{#1}}`,
  "\\overlinesegment": `{\\textcolor{${MARKS.segmentAbove}}{#1}}`,
  "\\underlinesegment": `{\\textcolor{${MARKS.segmentBelow}}{#1}}`,
};

const CHANGES_ALPHABET =
  /\\(math(?!rm)[a-z]+|b[mf]|boldsymbol|Bbb|bold|frak|cal|sf|tt|it|text(it|bf|sf|tt))(?![a-zA-Z])/;

export function withMarks(tex: string): string {
  if (!tex.includes("\\operatorname")) return tex;
  return replaceCommands(tex, "operatorname(?:\\*|withlimits)?", (name, command) =>
    CHANGES_ALPHABET.test(name) ? `\\${command}{\\textcolor{${MARKS.kept}}{${name}}}` : `\\${command}{${name}}`,
  );
}
