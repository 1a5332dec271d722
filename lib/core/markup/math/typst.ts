// KaTeX's MathML, written as Typst maths. Only the nodes named here get through, and every character is escaped.

import type { MathNode } from "../tree";
import { typstString } from "../typst-string";
import { formulaText } from "./formula";

type Child = MathNode | string | undefined;

const VARIANTS: Record<string, string[]> = {
  normal: ["upright"],
  italic: ["italic"],
  bold: ["bold", "upright"],
  "bold-italic": ["bold"],
  "double-struck": ["bb"],
  script: ["cal"],
  fraktur: ["frak"],
  "sans-serif": ["sans", "upright"],
  "bold-sans-serif": ["sans", "bold", "upright"],
  "sans-serif-italic": ["sans"],
  monospace: ["mono", "upright"],
};

/** KaTeX's spacing accents, as combining marks. */
const ACCENTS = new Map(
  Object.entries({
    "^": "\u0302",
    ˆ: "\u0302",
    "˜": "\u0303",
    "~": "\u0303",
    ˉ: "\u0304",
    ˊ: "\u0301",
    ˋ: "\u0300",
    "˙": "\u0307",
    "¨": "\u0308",
    "˘": "\u0306",
    ˇ: "\u030c",
    "˚": "\u030a",
    "˝": "\u030b",
    "¸": "\u0327",
    "\u20d7": "\u20d7",
    "→": "\u20d7",
    "←": "\u20d6",
    "↔": "\u20e1",
  }),
);
const BRACES = new Map(
  Object.entries({ "⏞": "overbrace", "⏟": "underbrace", "⎴": "overbracket", "⎵": "underbracket" }),
);
/** KaTeX writes bars as the relations "divides" and "parallel", which do not stretch. */
const BARS = new Map(Object.entries({ "∣": "|", "∥": "‖" }));
const COLOURS = new Set([
  "red",
  "blue",
  "green",
  "orange",
  "purple",
  "gray",
  "black",
  "teal",
  "olive",
  "maroon",
  "navy",
  "yellow",
]);
const APPLY_FUNCTION = "\u2061";

const isNode = <Tag extends string>(child: Child, tag: Tag): child is MathNode & { tag: Tag } =>
  typeof child === "object" && child.tag === tag;
const rawText = (child: Child): string =>
  typeof child === "object" ? child.children.map(rawText).join("") : (child ?? "");
const argument = (child: Child): string => mathToTypst(child) || '""';
const classed = (kind: string, body: string): string => (body ? `class("${kind}", ${body})` : "");
const ems = (length = ""): number => Math.max(-20, Math.min(20, Number.parseFloat(length) || 0));

/** Spaces only where two names would run together: next to text, Typst would print one. */
function join(parts: string[]): string {
  return parts.reduce(
    (all, part) => (/[\p{L}\p{N}]/u.test(all.at(-1) ?? "") && /^[a-z\d]/i.test(part) ? `${all} ${part}` : all + part),
    "",
  );
}

function symbols(text: string): string {
  if (/^\d+(\.\d+)?$/.test(text)) return text;
  const clusters = text.replace(/[\u2061-\u2064]/g, "").match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
  return join(
    clusters.map((cluster) => {
      if (/^[a-z\d]$/i.test(cluster)) return cluster;
      return /^[^\s\p{M}\p{C}]$/u.test(cluster) && !/[^\p{sc=Latin}\p{sc=Greek}\P{L}\p{sc=Common}]/u.test(cluster)
        ? `\\${cluster}`
        : `#text(${typstString(cluster)});`;
    }),
  );
}

function inVariant(node: MathNode, body: string): string {
  return body && (VARIANTS[node.attributes.mathvariant ?? ""] ?? []).reduce((inner, name) => `${name}(${inner})`, body);
}

function row(children: Child[]): string {
  const primes =
    children.length > 1 && children.every((child) => rawText(child) === "′") && "′″‴⁗"[children.length - 1];
  if (primes) return symbols(primes);
  const parts = children.map((child, index) =>
    rawText(children[index + 1]) === APPLY_FUNCTION && isNode(child, "mi")
      ? `op(${typstString(rawText(child))})`
      : mathToTypst(child),
  );
  return join(parts);
}

function fenced(node: MathNode): string {
  const isFence = (child: Child): boolean =>
    isNode(child, "mo") && child.attributes.fence === "true" && !child.attributes.lspace;
  const [first, last] = [node.children[0], node.children.at(-1)];
  const [opens, closes] = [isFence(first), node.children.length > 1 && isFence(last)];
  // TeX's "{}" is an atom of no width, which gives an operator beside it its spacing.
  if (!opens && !closes) return node.children.length > 0 ? row(node.children) : classed("normal", "zws");
  const fence = (child: Child, kind: string): string =>
    classed(kind, symbols(BARS.get(rawText(child)) ?? rawText(child)));
  const inner = row(node.children.slice(opens ? 1 : 0, closes ? -1 : undefined));
  // Typst stretches whatever stands at either end, so an absent delimiter needs a stand-in.
  return `lr(${join([(opens && fence(first, "opening")) || "zws", inner, (closes && fence(last, "closing")) || "zws"])})`;
}

function identifier(node: MathNode): string {
  if (node.children.some((child) => typeof child !== "string")) return row(node.children);
  const text = rawText(node);
  if (/^[\p{L}\p{N}]$/u.test(text)) return inVariant(node, symbols(text));
  if (/\p{L}{2}/u.test(text)) return `#math-text(${typstString(text)});`;
  return classed("normal", symbols(BARS.get(text) ?? text));
}

function operator(node: MathNode): string {
  const text = formulaText(node).normalize("NFC");
  const { lspace, minsize, fence, stretchy } = node.attributes;
  const nested = node.children.some((child) => typeof child !== "string");
  const bar = BARS.get(text);
  const body = nested ? row(node.children) : symbols(bar ?? text);
  if (!body) return "";
  if (minsize && fence) return `stretch(${body}, size: #${ems(minsize)}em)`;
  if (fence === "true") return `mid(${body})`;
  if (/^\p{L}{2,}$/u.test(text)) return `thick op(${typstString(text)})thick`;
  if (lspace) return classed(ems(lspace) > 0.2 ? "binary" : "normal", body);
  if (bar) return classed(stretchy === "false" ? "normal" : "relation", body);
  if (nested) return /^\p{L}/u.test(text) ? `op(${body})` : classed("relation", body);
  if (/^[…⋯]$/.test(text)) return `op(${body})`;
  return /^\p{L}$|\u0338/u.test(text)
    ? classed("relation", body)
    : node.attributes.mathvariant?.startsWith("bold")
      ? `bold(${body})`
      : body;
}

function words(node: MathNode, text = rawText(node)): string {
  const variant = node.attributes.mathvariant ?? "";
  const styles = [variant.includes("bold") && ', weight: "bold"', variant.includes("italic") && ', style: "italic"'];
  return text && `#math-text(${typstString(text)}${styles.filter(Boolean).join("")});`;
}

/** Within \text{}, KaTeX takes "ễ" apart into a letter and its accents. This puts it together again. */
function accentedLetter(node: Child): { node: MathNode; text: string } | null {
  if (isNode(node, "mtext")) return { node, text: rawText(node).replace("ı", "i") };
  if (typeof node !== "object" || (node.tag !== "mover" && node.tag !== "munder")) return null;
  const [base, accent] = [accentedLetter(node.children[0]), ACCENTS.get(rawText(node.children[1]))];
  return base && accent ? { node: base.node, text: `${base.text}${accent}`.normalize("NFC") } : null;
}

function underOver(node: MathNode): string {
  const [base, first, second] = node.children;
  const mark = isNode(first, "mo") && node.tag !== "munderover" ? rawText(first) : "";
  const isAccent = node.attributes.accent === "true" || node.attributes.accentunder === "true";
  const accent = isAccent ? ACCENTS.get(mark) : undefined;
  const brace = isNode(first, "mo") && first.attributes.stretchy ? BRACES.get(mark) : undefined;
  const letter = accentedLetter(node);
  if (letter) return words(letter.node, letter.text);
  if (accent && node.tag === "mover") return `accent(${argument(base)}, ${typstString(accent)})`;
  if (isAccent && mark === "‾") return `${node.tag === "mover" ? "overline" : "underline"}(${argument(base)})`;
  if (brace) return `${brace}(${argument(base)})`;
  const centre = `${isNode(base, "mo") && base.attributes.stretchy === "true" ? "stretch" : "limits"}(${argument(base)})`;
  return attach(centre, node.tag === "mover" ? { t: first } : { b: first, t: second });
}

function attach(base: string, scripts: { t?: Child; b?: Child }): string {
  const given = Object.entries(scripts).filter(([, script]) => script !== undefined);
  return `attach(${base}${given.map(([corner, script]) => `, ${corner}: ${argument(script)}`).join("")})`;
}

function table(node: MathNode): string {
  const {
    columnalign = "center",
    columnspacing = "1em",
    rowspacing = "0.2em",
    columnlines = "",
    rowlines = "",
  } = node.attributes;
  const alignments = columnalign.trim().split(" ");
  const paired = columnspacing.startsWith("0em") && alignments.length > 1;
  const rows = node.children.map((line) => {
    const cells = typeof line === "string" ? [] : line.children.map(argument);
    if (paired)
      return (
        cells.map((cell, column) => (column % 2 ? `&${cell}` : `${column ? ", " : ""}${cell}`)).join("") +
        (cells.length % 2 ? "&" : "")
      );
    const aligned = (cell: string, column: number): string => {
      const alignment = alignments[column] ?? alignments.at(-1);
      return alignment === "left" ? `&${cell}` : alignment === "right" ? `${cell}&` : cell;
    };
    return cells.map(aligned).join(", ");
  });
  const width = Math.max(0, ...node.children.map((line) => (typeof line === "string" ? 0 : line.children.length)));
  const rules = (lines: string, count: number): string =>
    lines
      .trim()
      .split(" ")
      .flatMap((line, index) => (/solid|dashed/.test(line) && index + 1 < count ? `${index + 1},` : []))
      .join(" ");
  const gaps = `column-gap: #1em, row-gap: #${ems(rowspacing) < 0.15 ? 0 : ems(rowspacing) + 0.1}em`;
  const lines = `augment: #(vline: (${rules(columnlines, width)}), hline: (${rules(rowlines, rows.length)}))`;
  return `mat(delim: #none, ${gaps}, ${lines}, ${rows.map((cells) => cells || '""').join("; ") || '""'})`;
}

function styled(node: MathNode): string {
  const { displaystyle, scriptlevel, mathcolor = "" } = node.attributes;
  const body = row(node.children);
  if (!body) return "";
  const colour = COLOURS.has(mathcolor)
    ? mathcolor
    : /^#([\da-f]{3}){1,2}$/i.test(mathcolor)
      ? `rgb("${mathcolor}")`
      : "";
  if (colour) return `coloured(#${colour}, ${body})`;
  const size =
    displaystyle === "true" ? "display" : { "0": "inline", "1": "script", "2": "sscript" }[scriptlevel ?? ""];
  return size ? `${size}(${body})` : body;
}

function enclosed(node: MathNode): string {
  const notation = node.attributes.notation ?? "";
  const body = row(node.children);
  if (!body) return "";
  if (notation.includes("strike")) return `cancel(${body}${notation.includes("up") ? "" : ", inverted: #true"})`;
  return notation === "box" ? `framed(${body})` : body;
}

export function mathToTypst(node: Child): string {
  if (typeof node !== "object") return symbols(node ?? "");
  const [first, second, third] = node.children;
  switch (node.tag) {
    case "mi":
      return identifier(node);
    case "mn":
      return inVariant(node, row(node.children).replaceAll(",", classed("normal", ",")));
    case "mo":
      return operator(node);
    case "mtext":
      return words(node);
    case "mspace":
      return ems(node.attributes.width) ? `#h(${ems(node.attributes.width).toFixed(4)}em);` : "";
    case "msub":
      return attach(`scripts(${argument(first)})`, { b: second });
    case "msup":
      return attach(`scripts(${argument(first)})`, { t: second });
    case "msubsup":
      return attach(`scripts(${argument(first)})`, { b: second, t: third });
    case "munder":
    case "mover":
    case "munderover":
      return underOver(node);
    case "mfrac":
      return node.attributes.linethickness === "0px"
        ? `mat(delim: #none, ${argument(first)}; ${argument(second)})`
        : `frac(${argument(first)}, ${argument(second)})`;
    case "msqrt":
      return `sqrt(${row(node.children) || '""'})`;
    case "mroot":
      return `root(${argument(second)}, ${argument(first)})`;
    case "mtable":
      return table(node);
    case "mstyle":
      return styled(node);
    case "menclose":
      return enclosed(node);
    case "mphantom":
      return `std.hide(${row(node.children) || '""'})`;
    default:
      return fenced(node);
  }
}
