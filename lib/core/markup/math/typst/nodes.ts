// KaTeX's MathML, written as Typst maths. `level` counts the scripts that a node stands in.

import type { MathNode } from "@/lib/core/markup/tree";
import { typstString } from "@/lib/core/markup/typst-string";
import { MARKS } from "../marks";
import { boxed, enclosed, padded, space } from "./boxes";
import { assertTranslatable } from "./support";
import { table } from "./tables";
import { BARS, type Child, classed, colour, ems, inVariant, isNode, join, rawText, symbols, words } from "./tokens";

/** KaTeX's spacing accents, as combining marks. */
export const ACCENTS = new Map(
  Object.entries({
    ...{ "^": "\u0302", ˆ: "\u0302", "˜": "\u0303", "~": "\u0303", ˉ: "\u0304", ˊ: "\u0301", ˋ: "\u0300" },
    ...{ "˙": "\u0307", "¨": "\u0308", "˘": "\u0306", ˇ: "\u030c", "˚": "\u030a", "˝": "\u030b", "¸": "\u0327" },
    ...{ "\u20d7": "\u20d7", "→": "\u20d7", "←": "\u20d6", "↔": "\u20e1", "↼": "\u20d0", "⇀": "\u20d1" },
  }),
);
const ACCENTS_BELOW = new Map(Object.entries({ "→": "\u20ef", "←": "\u20ee", "↔": "\u034d", "~": "\u0330" }));
const DOTS = new Map(Object.entries({ "...": "\u20db", "....": "\u20dc" }));
const BRACES = new Map(
  Object.entries({
    ...{ "⏞": "overbrace", "⏟": "underbrace", "⎴": "overbracket", "⎵": "underbracket" },
    ...{ "⏠": "overparen", "⏡": "underparen" },
  }),
);
const APPLY_FUNCTION = "\u2061";

const argument = (child: Child, level: number): string => mathToTypst(child, level) || '""';
const isNested = (node: MathNode): boolean => node.children.some((child) => typeof child !== "string");

/** The name of an operator such as "arg max", if it is upright letters and nothing else. */
function plainName(child: Child): string | null {
  if (typeof child !== "object") return child ?? null;
  const { mathvariant = isNested(child) || rawText(child).length > 1 ? "normal" : "italic" } = child.attributes;
  const parts = /^(mi|mo|mrow)$/.test(child.tag) && mathvariant === "normal" ? child.children.map(plainName) : [null];
  return parts.includes(null) ? null : parts.join("");
}

function namedOperator(node: MathNode, level: number): string {
  const name = plainName(node);
  return `op(${name === null ? row(node.children, level) || '""' : typstString(name)})`;
}

function row(children: Child[], level: number): string {
  const primes =
    children.length > 1 && children.every((child) => rawText(child) === "′") && "′″‴⁗"[children.length - 1];
  if (primes) return symbols(primes);
  const parts = children.map((child, index) =>
    rawText(children[index + 1]) === APPLY_FUNCTION && isNode(child, "mi")
      ? namedOperator(child, level)
      : mathToTypst(child, level),
  );
  return join(parts);
}

function fenced(node: MathNode, level: number): string {
  const isFence = (child: Child): child is MathNode =>
    isNode(child, "mo") && child.attributes.fence === "true" && !child.attributes.lspace && !child.attributes.minsize;
  const [first, last] = [node.children[0], node.children.at(-1)];
  const [opens, closes] = [isFence(first), node.children.length > 1 && isFence(last)];
  // TeX's "{}" is an atom of no width, which gives an operator beside it its spacing.
  if (!opens && !closes) return node.children.length > 0 ? row(node.children, level) : classed("normal", "zws");
  const fence = (child: Child, kind: string): string =>
    classed(kind, symbols(BARS.get(rawText(child)) ?? rawText(child)));
  const inner = row(node.children.slice(opens ? 1 : 0, closes ? -1 : undefined), level);
  // Typst stretches whatever stands at either end, so an absent delimiter needs a stand-in.
  return `lr(${join([(opens && fence(first, "opening")) || "zws", inner, (closes && fence(last, "closing")) || "zws"])})`;
}

function identifier(node: MathNode, level: number): string {
  if (isNested(node)) return row(node.children, level);
  const text = rawText(node);
  if (/^[\p{L}\p{N}]$/u.test(text)) return inVariant(node, symbols(text));
  if (/\p{L}{2}/u.test(text)) return words(node);
  if (text === "√") return 'sqrt("")';
  const body = symbols(BARS.get(text) ?? text);
  return classed("normal", node.attributes.mathvariant?.includes("bold") ? inVariant(node, body) : body);
}

function number(node: MathNode, level: number): string {
  if (isNested(node)) return row(node.children, level);
  // A comma within a number takes no space after it.
  const parts = rawText(node).split(/(,)/);
  return inVariant(node, join(parts.map((part) => (part === "," ? classed("normal", "\\,") : symbols(part)))));
}

function operator(node: MathNode, level: number): string {
  const text = rawText(node).replaceAll(APPLY_FUNCTION, "").normalize("NFC");
  const { lspace, rspace, minsize, fence, stretchy, mathvariant = "" } = node.attributes;
  const nested = isNested(node);
  const bar = nested ? undefined : BARS.get(text);
  const written = nested ? row(node.children, level) : symbols(bar ?? text);
  const isLetter = !nested && /^[\p{L}\p{N}]$/u.test(text);
  const body = mathvariant.includes("bold") || isLetter ? inVariant(node, written) : written;
  if (!body) return "";
  if (minsize && fence) return classed("normal", `stretch(${body}, size: #${ems(minsize)}em)`);
  if (fence === "true") return classed("normal", `mid(${body})`);
  if (/^\p{L}{2,}$/u.test(plainName(node) ?? ""))
    return lspace ? `thick ${namedOperator(node, level)}thick` : namedOperator(node, level);
  if (lspace) return classed(ems(lspace) > 0.2 ? "binary" : ems(rspace) > 0.1 ? "punctuation" : "normal", body);
  if (bar) return classed(stretchy === "false" ? "normal" : "relation", body);
  if (nested) return /^\p{L}/u.test(text) ? `op(${body})` : classed("relation", body);
  if (/^[…⋯]$/.test(text)) return `op(${body})`;
  return isLetter || text.includes("\u0338") ? classed("relation", body) : body;
}

/** Within \text{}, KaTeX takes "ễ" apart into a letter and its accents. This puts it together again. */
function accentedLetter(node: Child): { node: MathNode; text: string } | null {
  if (isNode(node, "mtext")) return { node, text: rawText(node).replace("ı", "i") };
  if (typeof node !== "object" || (node.tag !== "mover" && node.tag !== "munder")) return null;
  const [base, mark] = [accentedLetter(node.children[0]), node.children[1]];
  const accent = isNode(mark, "mo") && !mark.attributes.stretchy?.startsWith("t") && ACCENTS.get(rawText(mark));
  return base && accent && /^\P{M}\p{M}*$/u.test(base.text) && accent < "\u0370"
    ? { node: base.node, text: `${base.text}${accent}`.normalize("NFC") }
    : null;
}

function underOver(node: MathNode, level: number): string {
  const [base, first, second] = node.children;
  const letter = accentedLetter(node);
  if (letter) return words(letter.node, letter.text);
  const isOver = node.tag === "mover";
  const mark = isNode(first, "mo") && node.tag !== "munderover" ? rawText(first) : "";
  const isAccent = node.attributes.accent === "true" || node.attributes.accentunder === "true";
  const dots = isOver && isNode(first, "mpadded") ? DOTS.get(rawText(first)) : undefined;
  const accent = isAccent ? (isOver ? ACCENTS : ACCENTS_BELOW).get(mark) : dots;
  const brace = isNode(first, "mo") && first.attributes.stretchy ? BRACES.get(mark) : undefined;
  const body = argument(base, level);
  if (accent) return `accent(${body}, ${typstString(accent)})`;
  if (isAccent && mark === "‾") return `${isOver ? "overline" : "underline"}(${body})`;
  if (isAccent && mark === "◯") return `#enclosed("circle", ${boxed(body, level)});`;
  if (brace) return `${brace}(${body})`;
  if (isAccent && mark) return `attach(limits(${body}), ${isOver ? "t" : "b"}: stretch(${symbols(mark)}))`;
  const isArrow = isNode(base, "mo") && base.attributes.stretchy === "true";
  const centre = isArrow ? classed("relation", `limits(stretch(${body}, size: #(100% + 0.8em)))`) : `limits(${body})`;
  return attach(centre, isOver ? { t: first } : { b: first, t: second }, level);
}

function attach(base: string, scripts: { t?: Child; b?: Child }, level: number): string {
  const given = Object.entries(scripts).filter(([, script]) => script !== undefined);
  return `attach(${base}${given.map(([corner, script]) => `, ${corner}: ${argument(script, level + 1)}`).join("")})`;
}

function styled(node: MathNode, level: number): string {
  const { displaystyle, scriptlevel, mathcolor, mathsize, style } = node.attributes;
  const body = row(node.children, scriptlevel ? Number(scriptlevel) : level);
  if (!body) return "";
  if (mathcolor === MARKS.mirrored) return `#enclosed("mirror", ${boxed(body, level)});`;
  if (mathcolor === MARKS.segmentAbove) return `#enclosed("segment-above", ${boxed(body, level)});`;
  if (mathcolor === MARKS.segmentBelow) return `#enclosed("segment-below", ${boxed(body, level)});`;
  if (colour(mathcolor)) return `coloured(#${colour(mathcolor)}, ${body})`;
  if (style) return `heavy(${body})`;
  if (mathsize && ems(mathsize) !== 1) return `resized(#${ems(mathsize)}em, ${body})`;
  const size =
    displaystyle === "true" ? "display" : { "0": "inline", "1": "script", "2": "sscript" }[scriptlevel ?? ""];
  return size ? `${size}(${body})` : body;
}

/** Throws Untranslatable for what it does not know. */
export function mathToTypst(node: Child, level = 0): string {
  if (typeof node !== "object") return symbols(node ?? "");
  assertTranslatable(node);
  const [first, second, third] = node.children;
  const write = (child: Child): string => argument(child, level);
  const content = (): string => row(node.children, level);
  switch (node.tag) {
    case "mi":
      return identifier(node, level);
    case "mn":
      return number(node, level);
    case "mo":
      return operator(node, level);
    case "mtext":
      return words(node);
    case "mspace":
      return space(node);
    case "msub":
      return attach(`scripts(${write(first)})`, { b: second }, level);
    case "msup":
      return attach(`scripts(${write(first)})`, { t: second }, level);
    case "msubsup":
      return attach(`scripts(${write(first)})`, { b: second, t: third }, level);
    case "munder":
    case "mover":
    case "munderover":
      return underOver(node, level);
    case "mfrac":
      return node.attributes.linethickness === "0px"
        ? `mat(delim: #none, ${write(first)}; ${write(second)})`
        : `frac(${write(first)}, ${write(second)})`;
    case "msqrt":
      return `sqrt(${content() || '""'})`;
    case "mroot":
      return `root(${argument(second, 2)}, ${write(first)})`;
    case "mtable":
      return table(node, write);
    case "mstyle":
      return styled(node, level);
    case "menclose": {
      const notation = node.attributes.notation ?? "";
      if (!isNode(first, "mtable") || !/top|bottom|left|right/.test(notation))
        return enclosed(notation, content() || '""', level);
      assertTranslatable(first);
      return table(first, write, notation);
    }
    case "mpadded":
      return padded(node, content() || '""', level);
    case "mphantom":
      return `std.hide(${content() || '""'})`;
    default:
      return fenced(node, level);
  }
}
