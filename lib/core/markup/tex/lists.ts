// How a list numbers its items: LaTeX's defaults, and the options of the packages enumerate and enumitem.

import { matchAt } from "./scan";

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const STYLES: Record<string, string> = { arabic: "1", alph: "a", Alph: "A", roman: "i", Roman: "I" };
const BY_DEPTH = ["\\arabic*.", "(\\alph*)", "\\roman*.", "\\Alph*."];
const COUNTER = /\\(arabic|[aA]lph|[rR]oman)\s*(?:\*|\{enum[iv]+\})/g;
const KEYWORDS = /^(resume\*?|nosep|noitemsep|nolistsep|wide|inline|left|noindent)$/;

/** `style` is the numeral for one: 1, a, A, i or I. */
export function numeral(number: number, style: string): string {
  if (number < 1 || number > 3999 || !/^[ai]$/i.test(style)) return String(number);
  let text = /a/i.test(style) ? String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26)) : "";
  let left = text ? 0 : number;
  for (const [letters, value] of ROMAN) for (; left >= value; left -= value) text += letters;
  return /[AI]/.test(style) ? text.toUpperCase() : text;
}

/** The `\setcounter`, `\addtocounter` or `\stepcounter` whose backslash is at `at`. */
export function counterAt(
  source: string,
  at: number,
): { name: string; value: number; adds: boolean; end: number } | null {
  const match = matchAt(
    /\\(?:(set|addto)counter\s*\{([\w@-]+)\}\s*\{\s*(-?\d{1,4})\s*\}|stepcounter\s*\{([\w@-]+)\})/y,
    source,
    at,
  );
  return (
    match && {
      name: match[2] ?? match[4] ?? "",
      value: Number(match[3] ?? 1),
      adds: match[1] !== "set",
      end: at + match[0].length,
    }
  );
}

/** In "(a)" or "{Case} I", the numeral outside braces stands for the number. */
function shortLabel(option: string): string {
  const names = Object.keys(STYLES);
  return option.replace(/\{[^{}]*\}|\\[a-zA-Z]+|[1aAiI]/g, (token) =>
    token.length > 1 ? token : `\\${names.find((name) => STYLES[name] === token)}*`,
  );
}

export class ListNumbers {
  /** The last number that was given. */
  count: number;
  private readonly pattern: string;

  /** `depth` counts the numbered lists around it, and `resumed` is where the one before it stopped. */
  constructor(option: string, depth: number, resumed: number) {
    const parts = option.match(/(?:\{(?:[^{}]|\{[^{}]*\})*\}|[^,])+/g)?.map((part) => part.trim()) ?? [];
    const value = (key: string): string | undefined =>
      parts.map((part) => new RegExp(`^${key}\\s*=\\s*(.*)`, "s").exec(part)?.[1]).find(Boolean);
    const short = parts.slice(0, 1).find((part) => part && !part.includes("=") && !KEYWORDS.test(part));
    this.pattern = value("label") ?? (short ? shortLabel(short) : (BY_DEPTH[depth] ?? "\\arabic*."));
    const start = Number(/^\d{1,4}$/.exec(value("start") ?? "")?.[0] ?? 1);
    this.count = parts.some((part) => part.startsWith("resume")) ? resumed : start - 1;
  }

  set({ value, adds }: { value: number; adds: boolean }): void {
    this.count = Math.max(-1, value + (adds ? this.count : 0));
  }

  /** The next item's label, as TeX. */
  next(): string {
    this.count++;
    return this.pattern
      .replace(/^\{([^{}]*)\}$/, "$1")
      .replace(COUNTER, (_, style: string) => numeral(this.count, STYLES[style] ?? "1"))
      .replace(/(?<!\\[a-zA-Z]+|[_^])\{([^{}\\]*)\}/g, "$1");
  }
}

/** The start of an item in our markup. A label that Markdown has no form for follows the bullet. */
export function itemStart(label: string, isCounted = true): string {
  if (isCounted && /^\d{1,9}\.$/.test(label)) return `${label} `;
  return label ? `- \\item[${/[[\]]/.test(label) ? `{${label}}` : label}] ` : "- ";
}
