// Reads the MathML that KaTeX writes. Its attributes are always quoted and its text escaped, so a pattern will do.

import { TooComplex } from "../limits";
import type { MathNode } from "../tree";
import { MARKS } from "./marks";
import { ARITIES } from "./typst/support";

const TOKEN = /<(\/?)(\w+)([^>]*?)(\/?)>|[^<]+/g;
const ATTRIBUTE = /([\w:-]+) ?="([^"]*)"/g;
const ESCAPED: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&#x27;": "'" };

/** KaTeX writes the usual spaces as characters. Their widths, in eighteenths of an em. */
const SPACES = new Map([
  ["\u200a", 1],
  ["\u2009", 3],
  ["\u2005", 4],
  ["\u2005\u200a", 5],
  ["\u200a\u2063", -1],
  ["\u2009\u2063", -3],
  ["\u205f\u2063", -4],
  ["\u2005\u2063", -5],
]);

const unescaped = (text: string): string => text.replace(/&[#\w]+;/g, (entity) => ESCAPED[entity] ?? entity);

function inRoundhand(node: MathNode | string): void {
  if (typeof node === "string") return;
  if (node.attributes.mathvariant === "script") node.attributes.mathvariant = "roundhand";
  node.children.forEach(inRoundhand);
}

/** In \hat\sin, KaTeX leaves the name and its invisible operator as two children where there is room for one. */
function regroup({ children }: MathNode): void {
  for (let at = children.length - 1; at > 0; at--) {
    const child = children[at];
    if (typeof child === "object" && child.tag === "mo" && child.children[0] === "\u2061")
      children.splice(at - 1, 2, { tag: "mrow", attributes: {}, children: children.slice(at - 1, at + 1) });
  }
}

function finished(node: MathNode): MathNode {
  if (node.children.length > (ARITIES.get(node.tag) ?? Infinity)) regroup(node);
  if (node.attributes.mathcolor === MARKS.roundhand) inRoundhand(node);
  const width = node.tag === "mtext" && node.children.length === 1 && SPACES.get(String(node.children[0]));
  return width ? { tag: "mspace", attributes: { width: `${width / 18}em` }, children: [] } : node;
}

/** Throws TooComplex where elements lie deeper than `maxDepth`. */
export function readMathml(markup: string, maxDepth: number): MathNode {
  const root: MathNode = { tag: "mrow", attributes: {}, children: [] };
  const open = [root];
  for (const [text, closes, tag, attributes = "", isEmpty] of markup.matchAll(TOKEN)) {
    if (!tag) open.at(-1)?.children.push(unescaped(text));
    else if (!closes) {
      const pairs = [...attributes.matchAll(ATTRIBUTE)].map(([, name, value = ""]) => [name, unescaped(value)]);
      open.push({ tag: tag === "span" ? "mrow" : tag, attributes: Object.fromEntries(pairs), children: [] });
      if (open.length > maxDepth) throw new TooComplex();
    }
    const node = closes || isEmpty ? open.pop() : undefined;
    if (node && node.tag !== "annotation") open.at(-1)?.children.push(finished(node));
  }
  if (open.length !== 1 || !markup.includes("<math")) throw new Error("KaTeX did not write MathML");
  return root;
}
