import katex, { type KatexOptions } from "katex";
import "katex/contrib/mhchem";
import { MAX_FORMULA_LENGTH, MAX_FORMULA_NESTING, TooComplex } from "../limits";
import { expandPackages, PACKAGE_MACROS } from "../tex/packages";
import { replaceCommands } from "../tex/scan";
import type { Formula, ProblemCode } from "../tree";
import { MARKING_MACROS, withMarks } from "./marks";
import { readMathml } from "./mathml";
import { mathToTypst } from "./typst/nodes";
import { Untranslatable } from "./typst/support";

export class FormulaError extends Error {
  constructor(
    readonly code: ProblemCode,
    readonly detail = "",
  ) {
    super(detail);
  }
}

/** Ways to define macros inside KaTeX, out of reach of our limits, and commands that need its `trust` setting. */
const REFUSED =
  /\\(?:[gex]?def|let|futurelet|global|long|(?:new|renew|provide)command|expandafter|noexpand|href|url|includegraphics|html[A-Z][a-z]+|message|errmessage|show)(?![a-zA-Z])/;

function options(displayMode: boolean, macros: Record<string, string> = {}): KatexOptions {
  return { displayMode, strict: "ignore", maxSize: 20, maxExpand: 2000, macros: { ...PACKAGE_MACROS, ...macros } };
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

/** People type # and % in \text{} meaning themselves, "5%" in a formula is no comment, and f’ has a prime. */
function keepAsTyped(tex: string): string {
  const escapeSpecials = (text: string): string =>
    text.replace(/\$[^$]*\$|\\[\s\S]|[#%&_^]/g, (token) =>
      token.length > 1 ? token : token === "^" ? "\\textasciicircum{}" : `\\${token}`,
    );
  return replaceCommands(
    tex,
    "text|textrm|textit|textbf|textsf|texttt|mbox",
    (text, name) => `\\${name}{${escapeSpecials(text)}}`,
  )
    .replace(/(\d ?)%/g, "$1\\%")
    .replace(/\\text[a-z]*\{[^{}]*\}|’/g, (match) => (match === "’" ? "'" : match));
}

/** Throws a FormulaError that says what is wrong. */
export function readFormula(source: string, display: boolean): Formula {
  checkSize(source);
  const refused = REFUSED.exec(source);
  if (refused) throw new FormulaError("unknownCommand", refused[0]);
  try {
    const tex = keepAsTyped(expandPackages(source));
    const markup = katex.renderToString(withMarks(tex), { ...options(display, MARKING_MACROS), output: "mathml" });
    const mathml = readMathml(markup, MAX_FORMULA_NESTING + 2);
    return { tex, mathml, typst: mathToTypst(mathml) };
  } catch (error) {
    if (error instanceof Untranslatable) throw new FormulaError("formulaFault", error.message);
    // mhchem throws its complaints as a pair of strings.
    if (Array.isArray(error)) throw new FormulaError("formula", String(error[1]));
    // A RangeError is a stack that the nesting has filled.
    if (error instanceof TooComplex || error instanceof RangeError) throw new FormulaError("tooComplex");
    if (!(error instanceof katex.ParseError))
      throw new FormulaError("formulaFault", error instanceof Error ? error.message : "");
    const unknown = /^Undefined control sequence: (.+)/.exec(error.rawMessage);
    throw unknown ? new FormulaError("unknownCommand", unknown[1]) : new FormulaError("formula", error.rawMessage);
  }
}

export function formulaHtml(formula: Formula, display: boolean): string {
  // KaTeX's blackboard font has no digits, so the indicator function would pass for a plain 1.
  const tex = formula.tex.replace(
    /\\math(?:bbm?|ds)\s*(?:\{\s*1\s*\}|1)/g,
    "{\\html@mathml{\\mathrm{1\\kern-0.25em l}}{\\mathbb{1}}}",
  );
  return katex.renderToString(tex, { ...options(display), throwOnError: false });
}
