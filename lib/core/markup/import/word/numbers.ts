// The numbers that Word shows before paragraphs, counted straight from the XML, without the converter.

import { numeral } from "@/lib/core/markup/tex/lists";
import type { Numbered } from "../numbers";
import { attribute, childAt, childrenOf, type Element } from "../xml";
import type { DocxPackage } from "./package";
import { textOf } from "./visible";

const paragraphsIn = (element: Element | undefined): Element[] =>
  childrenOf(element).flatMap((child) => (child.localName === "p" ? child : paragraphsIn(child)));

export function numberedIn(docx: DocxPackage): Numbered[] {
  const counts = new Map<string, number[]>();
  return paragraphsIn(docx.body).flatMap((paragraph): Numbered[] => {
    const own = childAt(paragraph, "pPr");
    const numbering = [own, ...docx.inherited(attribute(childAt(own, "pStyle")), "pPr")]
      .map((properties) => childAt(properties, "numPr"))
      .find(Boolean);
    const list = attribute(childAt(numbering, "numId")) ?? "0";
    const level = Number(/^[0-8]$/.exec(attribute(childAt(numbering, "ilvl")) ?? "")?.[0] ?? 0);
    const format = list === "0" ? null : docx.listFormat(list, level);
    if (!format?.label.includes(`%${level + 1}`)) return [];
    const before = counts.get(list) ?? [];
    const count = (before[level] ?? format.start - 1) + 1;
    counts.set(list, Object.assign(before.slice(0, level), { [level]: count }));
    if (/heading|title|caption/.test(docx.styleName(attribute(childAt(own, "pStyle"))))) return [];
    return [{ kind: "item", numeral: numeral(count, format.style), text: textOf(paragraph, docx).join(" ") }];
  });
}
