// Word's paragraphs and tables as our markup.

import { escapeMarkup, escapeParagraph, markdownTable } from "@/lib/core/markup/notation";
import { itemStart, numeral } from "@/lib/core/markup/tex/lists";
import type { Notes, Picture } from "../manuscript";
import {
  BREAK,
  isBold,
  oneLine,
  type Paragraph,
  plainText,
  withoutEmphasis,
  withoutOwnMarks,
  withoutSizes,
  withoutStart,
} from "../paragraphs";
import { attribute, childAt, childrenOf, type Element } from "../xml";
import type { DocxPackage } from "./package";
import { RunReader } from "./runs";

const CONTAINERS = /^(sdt|sdtContent|ins|moveTo|customXml)$/;
const MAX_DEPTH = 20;
const CAPTION = /^(table|tabla|cuadro|figure|figura|fig\.?) ?(\d+)(?:\s*[.:–—-](?!\d)|(?=\s+\p{Lu}))/iu;

/** Rows and cells may stand within content controls. */
const within = (parent: Element | undefined, name: RegExp): Element[] =>
  childrenOf(parent).flatMap((child) =>
    name.test(child.localName ?? "") ? child : CONTAINERS.test(child.localName ?? "") ? within(child, name) : [],
  );

/** A paragraph of the body, as a heading or a caption if it looks like one. Many make a heading by setting a line in bold. */
export function asBodyText(paragraph: Paragraph, notes: Notes): Paragraph {
  const { style = "", cells } = paragraph;
  const markup = withoutSizes(paragraph.markup).replace(/^[\ue012\s]*\ue012|\ue012[\s\ue012]*$/g, "");
  if (cells || markup.startsWith("![")) return paragraph;
  const plain = plainText(markup.slice(0, 300)).replace(/\s+/g, " ");
  const [label, kind = "", number] = CAPTION.exec(plain) ?? [];
  if (label) {
    notes.structure.push(kind);
    const word = /^f/i.test(kind)
      ? /^figura/i.test(kind)
        ? "Figura"
        : /^figure/i.test(kind)
          ? "Figure"
          : "Fig."
      : kind.toLowerCase().replace(/^./, (first) => first.toUpperCase());
    return {
      markup: `${word} ${number}. ${withoutEmphasis(oneLine(withoutStart(markup, label.replace(/\s/g, "").length)))}`,
    };
  }
  const level =
    Number(/^heading ?(\d)/.exec(style)?.[1]) ||
    (isBold(markup) && !/^ *(-|\d+\.) /.test(markup) && plain.length < 80 && !/: \S/.test(plain) ? 1 : 0);
  if (!level || plain.length > 200 || markup.includes(BREAK) || markup.includes("\n")) return { markup };
  return { markup: `${"#".repeat(Math.min(3, level) + 1)} ${withoutEmphasis(oneLine(markup))}` };
}

export class DocxConverter {
  readonly pictures: Picture[] = [];
  /** How many items each list has had, by level. */
  private readonly counts = new Map<string, number[]>();
  private readonly open = new Set<Element>();
  private readonly defaults: Element[];

  constructor(
    readonly docx: DocxPackage,
    readonly notes: Notes,
  ) {
    this.defaults = docx.defaults();
  }

  /** A footnote that refers to itself is read once. */
  blocks(parent: Element | undefined): Paragraph[] {
    if (!parent || this.open.has(parent) || this.open.size > MAX_DEPTH) return [];
    this.open.add(parent);
    const blocks = within(parent, /^(p|tbl|altChunk)$/).flatMap((element) => {
      if (element.localName === "altChunk") this.notes.add("object", "altChunk");
      return element.localName === "tbl" ? this.table(element) : this.paragraph(element);
    });
    this.open.delete(parent);
    return blocks;
  }

  private paragraph(element: Element): Paragraph[] {
    const { docx, notes, pictures } = this;
    const styleId = attribute(childAt(element, "pPr", "pStyle"));
    const style = docx.styleName(styleId);
    const reader = new RunReader({ docx, notes, pictures, blocks: (parent) => this.blocks(parent) }, [
      ...docx.inherited(styleId, "rPr"),
      ...this.defaults,
    ]);
    const text = reader
      .read(element)
      .replace(
        /^(\ue010\d+\ue011)?(.*)/s,
        (_, size = "", rest: string) => size + escapeParagraph(rest).replace(/^(\d+)(?=[.)]\s)/, "$1\\"),
      );
    const images = reader.images.length > 0 ? [{ markup: reader.images.join(" ") }] : [];
    if (!/[^\s\ue012]/.test(text)) return [...images, ...reader.boxes];
    // A heading shows no number, but uses one up.
    const item = this.listItem(element, styleId);
    const { bullet, number } = /heading|title|caption/.test(style) ? { bullet: "", number: undefined } : item;
    return [...images, ...reader.boxes, { markup: bullet + text, style, number }];
  }

  private listItem(element: Element, styleId: string | undefined): { bullet: string; number?: number } {
    const numbering = [childAt(element, "pPr"), ...this.docx.inherited(styleId, "pPr")]
      .map((properties) => childAt(properties, "numPr"))
      .find(Boolean);
    const listId = attribute(childAt(numbering, "numId")) ?? "0";
    if (listId === "0") return { bullet: "" };
    const level = Math.max(0, Math.min(8, Math.floor(Number(attribute(childAt(numbering, "ilvl")))) || 0));
    const counts = (this.counts.get(listId) ?? []).slice(0, level + 1);
    counts[level] = (counts[level] ?? 0) + 1;
    this.counts.set(listId, counts);
    const format = this.docx.listFormat(listId, level);
    const label = format?.label.replace(/%(\d)/g, (_, place: string) => {
      const { start = 1, style = "1" } = this.docx.listFormat(listId, Number(place) - 1) ?? {};
      return numeral(start + (counts[Number(place) - 1] ?? 1) - 1, style);
    });
    const bullet =
      "    ".repeat(level) +
      itemStart(escapeMarkup(withoutOwnMarks(label ?? "").trim()).replace(/^\[?(\d+)[\])]?$/, "$1."));
    return { bullet, number: format ? format.start + counts[level] - 1 : undefined };
  }

  private table(element: Element): Paragraph[] {
    const rows = within(element, /^tr$/).filter((row) => !childAt(row, "trPr", "del"));
    const grid = rows.map((row) => {
      let column = Math.min(40, Number(attribute(childAt(row, "trPr", "gridBefore"))) || 0);
      return within(row, /^tc$/).map((cell) => {
        const span = Math.max(1, Math.min(40, Math.floor(Number(attribute(childAt(cell, "tcPr", "gridSpan")))) || 1));
        const merge = childAt(cell, "tcPr", "vMerge");
        column += span;
        return {
          column: column - span,
          span,
          continues: merge !== undefined && attribute(merge) !== "restart",
          paragraphs: this.blocks(cell),
        };
      });
    });
    const cells = grid.map((row) => row.map(({ paragraphs }) => paragraphs));
    const all = cells.flat(2);
    // A table that holds pictures, tables or displayed formulas only lays out the page.
    const isLayout =
      all.some((paragraph) => paragraph.cells || /^!\[|\n/.test(paragraph.markup)) ||
      (grid.every((row) => row.length < 2) && all.some(({ markup }) => markup.length > 200));
    if (isLayout || all.length < 2) return all;
    const written = grid.map((row, index) => {
      const texts: string[] = [];
      for (const { column, span, continues, paragraphs } of row) {
        const typed = oneLine(paragraphs.map(({ markup }) => markup).join(" "));
        let height = 1;
        while (!continues && grid[index + height]?.some((below) => below.column === column && below.continues))
          height++;
        const plain = index === 0 ? withoutEmphasis(typed) : typed;
        const tall = height > 1 ? `\\multirow{${height}}{*}{${plain}}` : plain;
        while (texts.length < column) texts.push("");
        texts.push(
          span > 1 && !continues ? `\\multicolumn{${span}}{c}{${tall}}` : tall,
          ...Array<string>(span - 1).fill(""),
        );
      }
      return texts;
    });
    return [{ markup: markdownTable(written), cells }];
  }
}
