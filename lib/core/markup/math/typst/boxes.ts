// Frames, strokes, rules and shifts, as calls to lib/platform/pdf/formulas.typ.

import type { MathNode } from "@/lib/core/markup/tree";
import { colour, ems } from "./tokens";

/** A box forgets that it stands in a script, so its content is told. */
export const boxed = (body: string, level: number): string =>
  `$${["", "script", "sscript"][Math.min(level, 2)]}${level > 0 ? `(${body})` : body}$`;

export function space({ attributes }: MathNode): string {
  const [width, height] = [ems(attributes.width), ems(attributes.height)];
  if (attributes.linebreak) return "#linebreak();";
  if (attributes.mathbackground && width > 0 && height > 0)
    return `#box(width: ${width}em, height: ${height}em, fill: ${colour(attributes.mathbackground) ?? "black"});`;
  return width ? `#h(${width}em);` : "";
}

export function enclosed(notation: string, body: string, level: number): string {
  if (!notation.includes("diagonal")) return `#enclosed("${notation}", ${boxed(body, level)});`;
  const [up, down] = [notation.includes("updiagonal"), notation.includes("downdiagonal")];
  return `cancel(${body}${up && down ? ", cross: #true" : down ? ", inverted: #true" : ""})`;
}

export function padded({ attributes }: MathNode, body: string, level: number): string {
  const { width, height, depth, lspace, voffset, mathbackground, style } = attributes;
  const isZero = (length?: string): boolean => length !== undefined && /^0(px)?$/.test(length);
  if (mathbackground) {
    const border = style ? (colour(style.split(" ").at(-1)) ?? "black") : "none";
    return `#shaded(${colour(mathbackground) ?? "none"}, ${border}, ${boxed(body, level)});`;
  }
  if (attributes.class) return `mat(delim: #none, ${body})`;
  if (width?.startsWith("+")) return `#h(${ems(lspace)}em);${body}#h(${ems(width) - ems(lspace)}em);`;
  // The labels of a diagram's vertical arrows, which KaTeX lifts to the arrow's middle.
  const raise = width === "0" ? 0 : ems(voffset);
  const options = [
    isZero(width) && `overlap: ${lspace?.endsWith("width") ? -Number.parseFloat(lspace) : 0}`,
    height === "0px" && "top: false",
    depth === "0px" && "bottom: false",
    raise !== 0 && `raise: ${raise}em`,
  ].filter(Boolean);
  return options.length > 0 ? `#shifted(${boxed(body, level)}, ${options.join(", ")});` : body;
}
