// What the TeX and Word converters hand on: paragraphs of markup that still know how they looked.

import { formulaText } from "../math/text";
import { parseLine } from "../parse";
import { inlineText } from "../plain";
import type { Inline, MathNode } from "../tree";

export type Paragraph = {
  markup: string;
  /** Word's name for its style, in lower case. */
  style?: string;
  /** Its number in one of Word's automatic lists. */
  number?: number;
  /** For a table: the paragraphs of each cell, by row. */
  cells?: Paragraph[][][];
};

/** A line break, and the type size of a line in half points. Both stand in the markup until it is finished. */
export const BREAK = "\ue012";
export const sizeMark = (size: number): string => `\ue010${Math.round(size)}\ue011`;
export const sizeOf = (markup: string): number =>
  Math.max(0, ...[...markup.matchAll(/\ue010(\d+)/g)].map((match) => Number(match[1])));
export const withoutSizes = (markup: string): string => markup.replace(/\ue010\d+\ue011/g, "");
export const withoutOwnMarks = (text: string): string => text.replace(/[\ue010-\ue013]/g, "");

export const oneLine = (markup: string): string =>
  withoutSizes(markup)
    .replaceAll(BREAK, " ")
    .replace(/[ \t\n]+/g, " ")
    .trim();

export function finished(markup: string): string {
  return withoutSizes(markup)
    .replace(/ *\u2003[ \u2003]*/g, " ")
    .replace(/^[ \ue012]*\ue012[ \ue012]*|(?<![ \ue012])[ \ue012]+$/gm, "")
    .replace(
      / ?\ue012[ \ue012]*(\d+(?=[.)] )|(?=[#>]|[-+] ))?/g,
      (_, number?: string) => `\\\\\n${number === undefined ? "" : `${number}\\`}`,
    );
}

const WRAPPER = /\\(?:textbf|emph|underline|textsc)\{/y;

/** Takes the first `count` visible characters away, other than spaces, and keeps the formatting of the rest. */
export function withoutStart(markup: string, count: number): string {
  const source = withoutSizes(markup).replace(/^#+ /, "");
  let kept = "";
  let at = 0;
  for (let left = count; at < source.length && (left > 0 || /[\s}\ue012]/.test(source[at] ?? "")); ) {
    WRAPPER.lastIndex = at;
    const token = WRAPPER.exec(source)?.[0] ?? source[at] ?? "";
    at += token.length;
    if (token.length > 1 || token === "}") kept += token;
    else if (!/[\s\\\ue012]/.test(token)) left--;
  }
  for (let before = ""; before !== kept; ) [before, kept] = [kept, kept.replace(/\\[a-z]+\{\}/, "")];
  return kept + source.slice(at);
}

/** Without the bold or italics that cover all of it, as a title's or a heading's do. */
export function withoutEmphasis(markup: string): string {
  const whole = parseLine(markup).children.filter((node) => node.type !== "text" || node.text.trim());
  const has = (node: Inline, style: string): boolean =>
    node.type === "math" ||
    node.type === "footnote" ||
    (node.type === "styled" && (node.style === style || node.children.every((child) => has(child, style))));
  const names = Object.entries({ strong: "textbf", emphasis: "emph", smallCaps: "textsc", underline: "underline" })
    .filter(([style]) => style === "strong" || whole.every((node) => has(node, style)))
    .map(([, name]) => name);
  const closers: boolean[] = [];
  return markup.replace(/\\[a-zA-Z]+\{|\\[\s\S]|[{}]/g, (token) => {
    if (token.endsWith("{") && token !== "\\{") closers.push(names.includes(token.slice(1, -1)));
    const isDropped = token === "}" ? closers.pop() : token.endsWith("{") && token !== "\\{" && closers.at(-1);
    return isDropped ? "" : token;
  });
}

export const plainText = (markup: string): string => inlineText(parseLine(oneLine(markup)).children);

/** In `$^{1,2}$` the mark has nothing to stand on. */
function markedFormula(node: MathNode | string): string {
  if (typeof node === "string" || /^m(i|n|o|text)$/.test(node.tag)) return formulaText(node);
  const [base = "", mark = ""] = node.children;
  return node.tag === "msup"
    ? `${markedFormula(base)}⟦${formulaText(mark)}⟧`
    : node.children.map(markedFormula).join("");
}

/** Plain text in which superscripts stand as ⟦…⟧, and an underlined name has the mark ⟦_⟧. */
export function markedText(markup: string): string {
  // Most lines of a long byline hold no markup, and the parser is slow.
  if (/^[\p{L}\d ,.-]*$/u.test(markup)) return oneLine(markup);
  const text = (node: Inline): string => {
    if (node.type === "math") return markedFormula(node.formula.mathml);
    if (!("children" in node)) return inlineText([node]);
    const inner = node.children.map(text).join("");
    if (node.type === "link" && node.url.startsWith("mailto:") && !inner.includes("@"))
      return `${inner} ${node.url.slice(7)}`;
    if (node.type !== "styled") return inner;
    if (node.style === "underline") return inner.includes("@") ? inner : `${inner}⟦_⟧`;
    return node.style === "superscript" && !/^(st|nd|rd|th)$/.test(inner) ? `⟦${inner.replace(/[⟦⟧]/g, "")}⟧` : inner;
  };
  const line = oneLine(markup)
    .replace(/^#+ /, "")
    .replace(/\\url\{([^{}]*)\}/g, (_, address: string) => address.replace(/^mailto:/, "").replace(/[_*]/g, "\\$&"));
  return parseLine(line).children.map(text).join("").replaceAll("\u2003", "   ").replace(/\s/g, " ").trim();
}

export function isBold(markup: string): boolean {
  const parts = parseLine(oneLine(markup)).children.filter(
    (node) => node.type !== "text" || /[\p{L}\p{N}]/u.test(node.text),
  );
  const bold = (node: Inline): boolean =>
    node.type === "styled" && (node.style === "strong" || node.children.every(bold));
  return parts.some(bold) && parts.every((node) => bold(node) || node.type === "math");
}

/** One of the labels, as a line of its own or followed by punctuation. Returns what follows it, and the label. */
export function takeLabel(markup: string, labels: RegExp): { rest: string; label: string } | null {
  const start = withoutSizes(markup)
    .slice(0, 200)
    .replace(/^#+ |\\(?:textbf|emph|underline|textsc)\{|\\(?=[.)])/g, "");
  const pattern = `^\\s*(?:(?:\\d{1,2}|[IVX]{1,4})\\.?[\\s}]+)?(?:${labels.source})(?:[\\s}]*(?:[:.—–]|-(?=[\\s}])|$|(?=\ue012))[-:—–]?|\\s*\\}(?=\\s*\\p{Lu}))`;
  const label = new RegExp(pattern, "iu").exec(start)?.[0];
  // Without punctuation, a word in bold is a label only before a new sentence.
  if (!label || (/\p{L}\s*\}$/u.test(label) && /^\s*\p{Ll}/u.test(start.slice(label.length)))) return null;
  return { label, rest: withoutStart(markup, label.replace(/[\s}]/g, "").length).trim() };
}
