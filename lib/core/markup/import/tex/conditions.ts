// TeX's \if … \else … \fi, as far as it can be decided without running TeX.

import { matchAt } from "@/lib/core/markup/tex/scan";

export type Branches = { yes: string; no: string; end: number };

/** These look like conditions, but take arguments and have no \fi. */
const NOT_CONDITIONS =
  /^(iff|ifthenelse|iftoggle|ifbool|ifdef|ifundef|ifstrequal|ifstrempty|ifblank|ifdefempty|ifcsdef|ifnumequal|ifnumcomp)$/;
export const isCondition = (name: string): boolean => name.startsWith("if") && !NOT_CONDITIONS.test(name);

export function branchesAt(source: string, from: number, isMacro: (name: string) => boolean): Branches | null {
  const token = /\\newif\s*\\[a-zA-Z@]+|\\([a-zA-Z@]+)|\\[\s\S]/g;
  let depth = 0;
  let otherwise: number | undefined;
  for (let next = matchAt(token, source, from); next; next = token.exec(source)) {
    const name = next[1] ?? "";
    if (isCondition(name) && !isMacro(name)) depth++;
    else if (name === "else" && depth === 0) otherwise = next.index;
    else if (name === "fi" && depth-- === 0) {
      const no = otherwise === undefined ? "" : source.slice(otherwise + "\\else".length, next.index);
      return { yes: source.slice(from, otherwise ?? next.index), no, end: next.index + "\\fi".length };
    }
  }
  return null;
}

const CONSTANTS = new Map(
  Object.entries({
    iftrue: true,
    iffalse: false,
    ifpdf: true,
    ifPDFTeX: true,
    ifxetex: false,
    ifXeTeX: false,
    ifluatex: false,
    ifLuaTeX: false,
  }),
);

/** `value` is undefined where it cannot be told. `meaning` gives a macro's text. */
export function testAt(
  source: string,
  from: number,
  name: string,
  flags: Map<string, boolean>,
  meaning: (name: string) => string | undefined,
): { value: boolean | undefined; end: number } {
  const operand = String.raw`\s*(\\[a-zA-Z@]+|\d+|[^\s\\])`;
  const pattern = {
    ifdefined: operand,
    ifx: operand + operand,
    if: String.raw`\s*(\\[a-zA-Z@]+|\S)\s*(\\[a-zA-Z@]+|[\s\S])`,
    ifnum: String.raw`${operand}\s*([=<>])${operand}`,
  }[name];
  const match = typeof pattern === "string" ? matchAt(new RegExp(pattern, "y"), source, from) : null;
  if (!match) return { value: CONSTANTS.get(name) ?? flags.get(name.slice(2)), end: from };
  const [a, b, c] = match
    .slice(1)
    .map((token = "") => (token.startsWith("\\") ? meaning(token.slice(1))?.trim() : token));
  const end = from + match[0].length;
  if (name === "ifdefined") return { value: a !== undefined, end };
  if (name !== "ifnum") return { value: a === b, end };
  const difference = Number(a) - Number(c);
  return { value: Number.isNaN(difference) ? undefined : Math.sign(difference) === "<=>".indexOf(b ?? "") - 1, end };
}
