// Characters, alphabets, lengths and colours in Typst maths. Every character is escaped.

import colourNames from "color-name";
import type { MathNode } from "@/lib/core/markup/tree";
import { typstString } from "@/lib/core/markup/typst-string";

export type Child = MathNode | string | undefined;

const VARIANTS: Record<string, string[]> = {
  normal: ["upright"],
  italic: ["italic"],
  bold: ["bold", "upright"],
  "bold-italic": ["bold"],
  "double-struck": ["bb"],
  script: ["cal"],
  roundhand: ["scr"],
  fraktur: ["frak"],
  "sans-serif": ["sans", "upright"],
  "bold-sans-serif": ["sans", "bold", "upright"],
  "sans-serif-italic": ["sans"],
  "sans-serif-bold-italic": ["sans", "bold"],
  monospace: ["mono", "upright"],
};
/** Unicode has bold forms of these alone. */
const HAS_BOLD_FORM = /^[A-Za-z\dΑ-Ωα-ωϑϕϖϱϵϰ∇∂.,]+$/;
/** In ems of KaTeX's 10 pt. */
const UNITS: Record<string, number> = {
  ...{ em: 1, ex: 0.431, mu: 1 / 18, pt: 0.1, px: 0.1, bp: 0.1, pc: 1.2, sp: 0 },
  ...{ mm: 0.2845, cm: 2.845, in: 7.227, dd: 0.107, cc: 1.284, nd: 0.107, nc: 1.28 },
};

/** KaTeX writes bars as the relations "divides" and "parallel", which do not stretch. */
export const BARS = new Map(Object.entries({ "∣": "|", "∥": "‖" }));

export const isNode = <Tag extends string>(child: Child, tag: Tag): child is MathNode & { tag: Tag } =>
  typeof child === "object" && child.tag === tag;
export const rawText = (child: Child): string =>
  typeof child === "object" ? child.children.map(rawText).join("") : (child ?? "");
export const classed = (kind: string, body: string): string => (body ? `class("${kind}", ${body})` : "");

export function ems(length = ""): number {
  const size = (Number.parseFloat(length) || 0) * (UNITS[length.slice(-2)] ?? 1);
  return Number(Math.max(-20, Math.min(20, size)).toFixed(4));
}

/** Null for a name that browsers ignore too. */
export function colour(name = ""): string | null {
  if (/^#([\da-f]{3,4}){1,2}$/i.test(name) && name.length !== 8) return `rgb("${name}")`;
  const key = name.toLowerCase();
  if (key === "transparent") return "rgb(0, 0, 0, 0)";
  return Object.hasOwn(colourNames, key) ? `rgb(${colourNames[key as keyof typeof colourNames].join(", ")})` : null;
}

/** Spaces only where two names would run together: next to text, Typst would print one. */
export function join(parts: string[]): string {
  return parts.reduce(
    (all, part) => (/[\p{L}\p{N}]/u.test(all.at(-1) ?? "") && /^[a-z\d]/i.test(part) ? `${all} ${part}` : all + part),
    "",
  );
}

export function symbols(text: string): string {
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

export function inVariant(node: MathNode, body: string): string {
  const text = rawText(node);
  // A lone letter is italic unless it says otherwise, but Typst sets Greek capitals upright.
  const variant = node.attributes.mathvariant ?? (node.tag === "mi" && /^[Α-Ω]$/.test(text) ? "italic" : "");
  if (body && variant.includes("bold") && !HAS_BOLD_FORM.test(text)) return `heavy(${body})`;
  return body && (VARIANTS[variant] ?? []).reduce((inner, name) => `${name}(${inner})`, body);
}

export function words(node: MathNode, text = rawText(node)): string {
  const variant = node.attributes.mathvariant ?? "";
  if (text && /^[\w .,-]+$/.test(text) && /sans|mono/.test(variant)) return inVariant(node, typstString(text));
  const styles = [variant.includes("bold") && ', weight: "bold"', variant.includes("italic") && ', style: "italic"'];
  return text && `#math-text(${typstString(text)}${styles.filter(Boolean).join("")});`;
}
