// The text that Word shows, read straight from the XML. The import is checked against it, so this knows nothing of
// tables, styles or fields.

import { scripted } from "../changes";
import { spelledOut } from "../conservation";
import { attribute, childAt, childrenOf, type Element, isOn } from "../xml";
import type { DocxPackage } from "./package";
import { baselineOf, fontOf, shiftOf, signOf } from "./properties";
import { isSignFont, shownIn } from "./symbols";

/** One string for each paragraph. */
export function textOf(root: Element | undefined, docx: DocxPackage): string[] {
  const seen = new Set<Element | undefined>();
  const read = (element: Element | undefined, isMath: boolean, baseline = 0): string => {
    const name = element?.localName ?? "";
    if (!element || /^(del|moveFrom|Fallback)$/.test(name) || (name === "tr" && childAt(element, "trPr", "del")))
      return "";
    if (name === "t") return isMath ? ` ${spelledOut(element.textContent ?? "")}` : (element.textContent ?? "");
    if (name === "sym") return signOf(element);
    if (name === "noBreakHyphen") return "-";
    if (/^(tab|ptab|br|cr)$/.test(name)) return " ";
    if (/^(foot|end)noteReference$/.test(name)) {
      const note = docx.noteOf(element);
      return seen.has(note) ? "" : ` ${read(seen.add(note) && note, false).replaceAll("\n", " ")} `;
    }
    const properties = name === "r" ? childAt(element, "rPr") : undefined;
    const styled = docx.inherited(attribute(childAt(properties, "rStyle")), "rPr");
    const property = (wanted: string): Element | undefined =>
      [properties, ...styled].map((some) => childAt(some, wanted)).find(Boolean);
    if (isOn(property("vanish"))) return "";
    const level = name === "p" ? baselineOf(element) : baseline;
    const typed = childrenOf(element)
      .map((child) => read(child, isMath || name === "oMath", level))
      .join("");
    const font = fontOf(property("rFonts"));
    const text = isSignFont(font) && !isMath && !childAt(element, "sym") ? shownIn(font, typed) : typed;
    if (name === "p" || name === "txbxContent") return `\n${text}\n`;
    // Even a shift too small for the converter may be meant as an exponent.
    const shift = name === "r" && /^[-−+\d]{1,4}$/.test(text) ? shiftOf(property("position")) - baseline : 0;
    const position = attribute(property("vertAlign")) ?? (shift > 1 ? "superscript" : shift < -1 ? "subscript" : "");
    // The run raises a footnote's mark, and not its text.
    const hasNote = childAt(element, "footnoteReference") ?? childAt(element, "endnoteReference");
    if (!isMath && !hasNote && (position === "superscript" || position === "subscript"))
      return scripted(text, position);
    return name === "oMath" ? ` ${text} ` : text;
  };
  return read(root, false)
    .split("\n")
    .filter((line) => line.trim());
}
