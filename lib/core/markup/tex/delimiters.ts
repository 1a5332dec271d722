import { environmentAt, matchAt } from "./scan";

export type MathSpan = { tex: string; display: boolean; end: number };

const MAX_INLINE_LENGTH = 1000;
const MATH_ENVIRONMENTS =
  /\\begin\{((?:equation|align|alignat|flalign|gather|multline|eqnarray|[pbBvV]?matrix)\*?|displaymath|math|aligned|gathered|split|cases|array)\}/y;
const LOOKS_LIKE_TEX = /\\[a-zA-Z{]|[_^]\{|[=<>]|\w[_^]\w/;

/** The next unescaped dollar of the paragraph; one inside braces, as in \text{if $x$}, only for want of another. */
function closingDollar(source: string, from: number): number {
  let depth = 0;
  let first = -1;
  for (let at = from; at < Math.min(source.length, from + MAX_INLINE_LENGTH); at++) {
    const character = source[at];
    if (character === "\\") at++;
    else if (character === "{") depth++;
    else if (character === "}") depth--;
    else if (character === "\n" && matchAt(/\n[ \t]*\n/y, source, at)) break;
    else if (character === "$") {
      if (depth <= 0) return at;
      if (first < 0 && !/\\(text[a-z]*|mbox)\{/.test(source.slice(from, at))) return at;
      if (first < 0) first = at;
    }
  }
  return first;
}

/** Tells `$x$` and `$ x $` from "$5 or $10". */
function isFormula(tex: string, next: string): boolean {
  if (!tex.trim()) return false;
  const [spaceAfterOpener, spaceBeforeCloser] = [/^\s/.test(tex), /\s$/.test(tex)];
  const startsAsPrice = /^\d/.test(tex) && !tex.includes("\\");
  if (startsAsPrice && (/\d/.test(next) || (spaceBeforeCloser && /\s[a-z]{2,}\s/i.test(tex)))) return false;
  if (!spaceAfterOpener && !spaceBeforeCloser) return true;
  return LOOKS_LIKE_TEX.test(tex) || (!/\p{L}{2}/u.test(tex) && /\p{L}/u.test(tex) && !/\d/.test(next));
}

let unclosed: { source: string; closer: string; from: number } | undefined;

function delimited(source: string, from: number, closer: string, display: boolean): MathSpan | "unclosed" {
  // Thousands of unclosed formulas must not each search the whole text.
  if (unclosed?.source === source && unclosed.closer === closer && from >= unclosed.from) return "unclosed";
  let at = source.indexOf(closer, from);
  if (at < 0) unclosed = { source, closer, from };
  while (at > from && source[at - 1] === "\\" && source[at - 2] !== "\\") at = source.indexOf(closer, at + 1);
  return at < 0 ? "unclosed" : { tex: source.slice(from, at), display, end: at + closer.length };
}

/** The formula that starts at `at`, in any of the ways people write one. */
export function mathAt(source: string, at: number): MathSpan | "unclosed" | null {
  if (source.startsWith("$$", at)) return delimited(source, at + 2, "$$", true);
  if (source.startsWith("\\[", at)) return delimited(source, at + 2, "\\]", true);
  if (source.startsWith("\\(", at)) return delimited(source, at + 2, "\\)", false);
  if (source[at] === "$") {
    const close = closingDollar(source, at + 1);
    if (close < 0) return matchAt(/\$[a-zA-Z]?(\\[a-zA-Z]|[_^=])/y, source, at) ? "unclosed" : null;
    const tex = source.slice(at + 1, close);
    return isFormula(tex, source[close + 1] ?? "") ? { tex, display: false, end: close + 1 } : null;
  }
  const begin = matchAt(MATH_ENVIRONMENTS, source, at);
  if (!begin) return null;
  const body = environmentAt(source, at + begin[0].length, begin[1] ?? "");
  if (!body) return "unclosed";
  return begin[1] === "math"
    ? { tex: body.content, display: false, end: body.end }
    : { tex: source.slice(at, body.end), display: true, end: body.end };
}
