import { MAX_FORMULA_LENGTH } from "@/lib/core/markup/limits";
import { FormulaError, readFormula } from "@/lib/core/markup/math/formula";
import { formulaText } from "@/lib/core/markup/math/text";
import { mathAt } from "@/lib/core/markup/tex/delimiters";
import { groupAt } from "@/lib/core/markup/tex/scan";

/** Environments of packages, by the one of amsmath that does the same. */
export function withUsualMath(source: string): string {
  return source
    .replace(/\\(begin|end)\s+\{/g, "\\$1{")
    .replace(/\\begin\{IEEEeqnarray(\*?)\}\s*\{[^{}]*\}/g, "\\begin{eqnarray$1}")
    .replace(/\\end\{IEEEeqnarray/g, "\\end{eqnarray")
    .replace(/\\(begin|end)\{dmath(\*?)\}/g, "\\$1{equation$2}")
    .replace(/\\IEEEnonumber\b/g, "\\nonumber");
}

/** In a form that the text reader takes for a formula whatever stands around it: "$5$0" would be a price. */
export function inlineFormula(source: string, before: string, next: string): string {
  const tex = source.replace(/\s+/g, " ").replace(/^ |(?<!\\) $/g, "");
  if (!tex) return " ";
  const read = mathAt(`$${tex}$${next}`, 0);
  return read && read !== "unclosed" && read.tex === tex && !before.endsWith("$") && next !== "$"
    ? `$${tex}$`
    : `\\(${tex}\\)`;
}

/** One within braces, as in \text{if $x$}, closes nothing. No formula holds an empty line. */
function closingDollar(source: string, from: number): number {
  for (let at = from; at < Math.min(source.length, from + MAX_FORMULA_LENGTH); at++) {
    if (source[at] === "$") return at;
    if (source.startsWith("\n\n", at)) break;
    if (source[at] === "\\") at++;
    else if (source[at] === "{") at = (groupAt(source, at)?.end ?? at + 1) - 1;
  }
  return -1;
}

/** The formula at `at`, as TeX reads it: to TeX, every dollar sign is one. */
export function formulaAt(source: string, at: number): { text: string; end: number } | null {
  const close = source[at] === "$" && source[at + 1] !== "$" ? closingDollar(source, at + 1) : -1;
  const math = close < 0 ? mathAt(source, at) : { tex: source.slice(at + 1, close), display: false, end: close + 1 };
  if (!math || math === "unclosed") return null;
  if (!math.display)
    return { text: inlineFormula(math.tex, source[at - 1] ?? "", source[math.end] ?? ""), end: math.end };
  const typed = source.slice(at, math.end).replace(/[ \t]*\n\s*/g, "\n");
  return { text: math.tex.trim() ? `\n${typed}\n` : " ", end: math.end };
}

export function isMathSign(name: string): boolean {
  try {
    return /^[a-z]+$/i.test(name) && [...formulaText(readFormula(`\\${name}`, false).mathml).trim()].length === 1;
  } catch (error) {
    if (error instanceof FormulaError) return false;
    throw error;
  }
}
