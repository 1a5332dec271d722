// The text that Word shows, read straight from the XML. The import is checked against it, so this knows nothing of
// tables, styles or fields.

import { spelledOut } from "../conservation";
import { attribute, childAt, childrenOf, type Element, isOn } from "../xml";
import type { DocxPackage } from "./package";

/** One string for each paragraph. */
export function textOf(root: Element | undefined, docx: DocxPackage): string[] {
  const seen = new Set<Element | undefined>();
  const read = (element: Element | undefined, isMath: boolean): string => {
    const name = element?.localName ?? "";
    if (!element || /^(del|moveFrom|Fallback)$/.test(name) || (name === "tr" && childAt(element, "trPr", "del")))
      return "";
    if (name === "t") return isMath ? ` ${spelledOut(element.textContent ?? "")}` : (element.textContent ?? "");
    if (/^(tab|ptab|br|cr|sym|noBreakHyphen)$/.test(name)) return " ";
    if (/^(foot|end)noteReference$/.test(name)) {
      const note = docx.noteOf(element);
      return seen.has(note) ? "" : ` ${read(seen.add(note) && note, false).replaceAll("\n", " ")} `;
    }
    const properties = name === "r" ? childAt(element, "rPr") : undefined;
    const styled = docx.inherited(attribute(childAt(properties, "rStyle")), "rPr");
    if (isOn([properties, ...styled].map((some) => childAt(some, "vanish")).find(Boolean))) return "";
    const text = childrenOf(element)
      .map((child) => read(child, isMath || name === "oMath"))
      .join("");
    if (name === "p" || name === "txbxContent") return `\n${text}\n`;
    return name === "oMath" || childAt(properties, "vertAlign")?.getAttribute("w:val")?.endsWith("script")
      ? ` ${text} `
      : text;
  };
  return read(root, false)
    .split("\n")
    .filter((line) => line.trim());
}
