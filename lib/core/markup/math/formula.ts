import katex, { type KatexOptions } from "katex";
import { MAX_FORMULA_LENGTH, MAX_FORMULA_NESTING, TooComplex } from "../limits";
import { replaceCommands } from "../tex/scan";
import type { Formula, MathNode, ProblemCode } from "../tree";
import { readMathml } from "./mathml";

export class FormulaError extends Error {
  constructor(
    readonly code: ProblemCode,
    readonly detail = "",
  ) {
    super(detail);
  }
}

/** Commands of common LaTeX packages that KaTeX lacks. */
const PACKAGE_COMMANDS: Record<string, string> = {
  "\\mbox": "\\text{#1}",
  "\\textsc": "\\text{#1}",
  "\\ensuremath": "#1",
  "\\mathds": "\\mathbb{#1}",
  "\\mathbbm": "\\mathbb{#1}",
  "\\nicefrac": "{#1}/{#2}",
  "\\hfill": "\\quad",
  "\\qedhere": "",
  "\\xspace": "",
};

/** Ways to define macros inside KaTeX, out of reach of our limits, and commands that need its `trust` setting. */
const REFUSED =
  /\\(?:[gex]?def|let|futurelet|global|long|(?:new|renew|provide)command|expandafter|noexpand|href|url|includegraphics|html[A-Z][a-z]+|message|errmessage|show)(?![a-zA-Z])/;

function options(displayMode: boolean): KatexOptions {
  return { displayMode, strict: "ignore", maxSize: 20, maxExpand: 2000, macros: { ...PACKAGE_COMMANDS } };
}

function checkSize(tex: string): void {
  let depth = 0;
  for (const [token] of tex.matchAll(/\\(?:left|right|begin|end)\b|\\[\s\S]|[{}]/g)) {
    if (/^(\{|\\left|\\begin)$/.test(token)) depth++;
    else if (/^(\}|\\right|\\end)$/.test(token)) depth--;
    if (depth > MAX_FORMULA_NESTING / 2) throw new FormulaError("tooComplex");
  }
  const columns = [...tex.matchAll(/align(?:ed)?at\*?\s*\}\s*(\{[^}]*\}|.)/g)];
  if (tex.length > MAX_FORMULA_LENGTH || columns.some((match) => !/^\{?\d\d?\}?$/.test(match[1] ?? "")))
    throw new FormulaError("tooComplex");
}

/** People type # and % in \text{} meaning themselves, and "5%" in a formula is no comment. */
function keepAsTyped(tex: string): string {
  const escapeSpecials = (text: string): string =>
    text.replace(/\$[^$]*\$|\\[\s\S]|[#%&_^]/g, (token) =>
      token.length > 1 ? token : token === "^" ? "\\textasciicircum{}" : `\\${token}`,
    );
  return replaceCommands(
    tex,
    "text|textrm|textit|textbf|textsf|texttt|mbox",
    (text, name) => `\\${name}{${escapeSpecials(text)}}`,
  ).replace(/(\d ?)%/g, "$1\\%");
}

/** Throws a FormulaError that says what is wrong. */
export function readFormula(source: string, display: boolean): Formula {
  checkSize(source);
  const refused = REFUSED.exec(source);
  if (refused) throw new FormulaError("unknownCommand", refused[0]);
  const tex = keepAsTyped(source);
  try {
    const markup = katex.renderToString(tex, { ...options(display), output: "mathml" });
    return { tex, mathml: readMathml(markup, MAX_FORMULA_NESTING + 2) };
  } catch (error) {
    // A RangeError is a stack that the nesting has filled.
    if (error instanceof TooComplex || error instanceof RangeError) throw new FormulaError("tooComplex");
    if (!(error instanceof katex.ParseError))
      throw new FormulaError("formulaFault", error instanceof Error ? error.message : "");
    const unknown = /^Undefined control sequence: (.+)/.exec(error.rawMessage);
    throw unknown ? new FormulaError("unknownCommand", unknown[1]) : new FormulaError("formula", error.rawMessage);
  }
}

export function formulaHtml(formula: Formula, display: boolean): string {
  return katex.renderToString(formula.tex, { ...options(display), throwOnError: false });
}

/** The formula's characters in reading order, for places that can hold no typesetting. */
export function formulaText(node: MathNode | string): string {
  if (typeof node === "string") return node.replace(/[\u2061-\u2064]/g, "");
  const parts = node.children.map(formulaText);
  const joint = { mfrac: "/", msub: "_", msup: "^" }[node.tag] ?? "";
  return `${node.tag === "msqrt" ? "√" : ""}${parts.join(joint)}`;
}
