// The properties of a run that change what its text means.

import { attribute, childAt, childrenOf, type Element } from "../xml";
import { isSignFont, shownIn } from "./symbols";

export const fontOf = (fonts: Element | undefined): string =>
  attribute(fonts, "ascii") ?? attribute(fonts, "hAnsi") ?? "";

/** How far a run is raised, in half points. */
export function shiftOf(position: Element | undefined): number {
  const value = attribute(position) ?? "";
  return (Number.parseFloat(value) || 0) * (value.endsWith("pt") ? 2 : 1);
}

/** The shift of a paragraph's longest run: a file that was made from a PDF shifts whole lines. */
export function baselineOf(paragraph: Element): number {
  const length = (run: Element): number => run.textContent?.length ?? 0;
  const [longest] = childrenOf(paragraph, "r").toSorted((a, b) => length(b) - length(a));
  return shiftOf(childAt(longest, "rPr", "position"));
}

/** What a `w:sym` shows. */
export function signOf(symbol: Element): string {
  const font = attribute(symbol, "font") ?? "";
  const typed = String.fromCharCode(Number.parseInt(attribute(symbol, "char") ?? "", 16) || 0xfffd);
  return isSignFont(font) ? shownIn(font, typed) : typed.replace(/[\p{Co}\p{Cc}\p{Cs}]/u, "\ufffd");
}

/** Black, white and the greys are no colours. */
export function isColoured(properties: Element | undefined): boolean {
  const channels =
    attribute(childAt(properties, "color"))
      ?.match(/[\da-f]{2}/gi)
      ?.map((pair) => Number.parseInt(pair, 16)) ?? [];
  const highlight = attribute(childAt(properties, "highlight")) ?? "none";
  return Math.max(...channels) - Math.min(...channels) > 80 || !/^(none|white)$/.test(highlight);
}
