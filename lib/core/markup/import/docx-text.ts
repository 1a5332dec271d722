import type { DocxPackage } from "./docx-package";
import { type Manuscript, markdownTable, type Notes, pictureName } from "./manuscript";
import { ommlToTex } from "./omml";
import { attribute, childAt, childrenOf, descendants, type Element, isOn } from "./xml";

/** `markup` keeps the formatting; `plain` has only the words, with superscripts as ⟦…⟧. */
export type Paragraph = {
  style: string;
  markup: string;
  plain: string;
  list: string | null;
  isBold: boolean;
  footnotes: string[];
};
type Span = { text: string; styles: string[]; isMarkup?: boolean };

const escaped = (text: string): string => text.replace(/[*_$`|{}]/g, "\\$&");

function wrap({ text, styles, isMarkup }: Span): string {
  const [, before = "", core = "", after = ""] = /^(\s*)([\s\S]*?)(\s*)$/.exec(text) ?? [];
  if (!core) return text;
  return before + styles.reduce((inner, style) => `\\${style}{${inner}}`, isMarkup ? core : escaped(core)) + after;
}

/** Word's paragraphs and tables as our markup. */
export class DocxText {
  readonly pictures: Manuscript["pictures"] = [];
  private footnotes: string[] = [];
  private inFootnote = false;

  constructor(
    private readonly docx: DocxPackage,
    private readonly notes: Notes,
  ) {}

  blocks(parent: Element | undefined): Paragraph[] {
    return childrenOf(parent).flatMap((element) => {
      if (element.localName === "p") return this.paragraph(element);
      if (element.localName === "tbl") return this.table(element);
      return /^(sdt|sdtContent|ins|customXml)$/.test(element.localName ?? "") ? this.blocks(element) : [];
    });
  }

  private paragraph(element: Element): Paragraph[] {
    const outer = this.footnotes;
    this.footnotes = [];
    // Word cuts text into runs at whim; those that look alike are joined again.
    const spans: Span[] = [];
    for (const span of this.spans(element)) {
      const last = spans.at(-1);
      if (last && !last.isMarkup && !span.isMarkup && last.styles.join() === span.styles.join()) last.text += span.text;
      else spans.push(span);
    }
    const { footnotes } = this;
    this.footnotes = outer;
    const styleId = attribute(childAt(element, "pPr", "pStyle"));
    const numbering = childAt(element, "pPr", "numPr") ?? childAt(this.docx.style(styleId), "pPr", "numPr");
    const [listId = "0", level] = [
      attribute(childAt(numbering, "numId")),
      Math.min(8, Number(attribute(childAt(numbering, "ilvl"))) || 0),
    ];
    const words = spans.filter(({ text }) => text.trim());
    const plain = spans.map(({ text, styles }) =>
      text.startsWith("\\footnote{") ? "" : styles.includes("textsuperscript") ? `⟦${text}⟧` : text,
    );
    const paragraph = {
      style: this.docx.styleName(styleId),
      markup: spans.map(wrap).join("").trim(),
      plain: plain
        .join("")
        .replace(/\\\\\n/g, "\n")
        .trim(),
      list: listId === "0" ? null : `${"    ".repeat(level)}${this.docx.isNumbered(listId, level) ? "1." : "-"} `,
      isBold:
        words.every(({ styles, isMarkup }) => isMarkup || styles.includes("textbf")) &&
        words.some(({ isMarkup }) => !isMarkup),
      footnotes,
    };
    return paragraph.markup ? [paragraph] : [];
  }

  private spans(parent: Element, styles: string[] = []): Span[] {
    const markup = (text: string): Span[] => [{ text, styles: [], isMarkup: true }];
    return childrenOf(parent).flatMap((element): Span[] => {
      switch (element.localName) {
        case "r":
          return this.spans(element, this.stylesOf(childAt(element, "rPr")));
        case "t":
          return [{ text: element.textContent ?? "", styles }];
        case "tab":
          return [{ text: " ", styles }];
        case "noBreakHyphen":
          return [{ text: "-", styles }];
        case "br":
          return attribute(element, "type") ? [] : markup("\\\\\n");
        case "oMath":
          return markup(`$${ommlToTex(element).trim()}$`);
        case "oMathPara":
          return childrenOf(element, "oMath").flatMap((math) => markup(`\n$$${ommlToTex(math)}$$\n`));
        case "drawing":
          return markup(this.picture(element));
        case "footnoteReference":
          return markup(this.footnote(element));
        case "hyperlink": {
          const url = this.docx.target(attribute(element, "id"));
          const inner = this.spans(element);
          return url?.startsWith("http") ? markup(`[${inner.map(wrap).join("")}](<${url}>)`) : inner;
        }
        case "object":
        case "pict":
        case "sym":
        case "endnoteReference":
          this.notes.add("object", attribute(descendants(element, "OLEObject")[0], "ProgID") ?? element.localName);
          return [];
        default:
          return /Pr$|^(del|moveFrom|Fallback)$/.test(element.localName ?? "") ? [] : this.spans(element, styles);
      }
    });
  }

  private stylesOf(properties: Element | undefined): string[] {
    const named = childAt(this.docx.style(attribute(childAt(properties, "rStyle"))), "rPr");
    const property = (name: string): Element | undefined => childAt(properties, name) ?? childAt(named, name);
    const position = attribute(property("vertAlign"));
    return [
      isOn(property("i")) && "emph",
      isOn(property("b")) && "textbf",
      /script$/.test(position ?? "") && `text${position}`,
    ].filter((style) => typeof style === "string");
  }

  private footnote(reference: Element): string {
    if (this.inFootnote) return "";
    this.inFootnote = true;
    const text = this.blocks(this.docx.footnote(attribute(reference, "id")))
      .map(({ markup }) => markup)
      .join(" ");
    this.inFootnote = false;
    this.footnotes.push(text);
    return `\\footnote{${text}}`;
  }

  private picture(drawing: Element): string {
    const path = this.docx.target(attribute(descendants(drawing, "blip")[0], "embed"));
    const details = descendants(drawing, "docPr")[0];
    if (!path) {
      this.notes.add("object", attribute(details, "name"));
      return "";
    }
    const name = pictureName(path);
    this.pictures.push({ name, content: this.docx.file(path) });
    return `![${(attribute(details, "descr") ?? "").replace(/[[\]\s]+/g, " ").trim()}](${name})`;
  }

  private table(element: Element): Paragraph[] {
    const rows = childrenOf(element, "tr").map((row, index) =>
      childrenOf(row, "tc").flatMap((cell) => {
        const span = Math.min(40, Number(attribute(childAt(cell, "tcPr", "gridSpan"))) || 1);
        if (span > 1 || childAt(cell, "tcPr", "vMerge")) this.notes.add("mergedCells");
        const text = this.blocks(cell)
          .map(({ markup }) => markup)
          .join(" ")
          .replace(/\\\\\n/g, " ");
        return [index === 0 ? text.replace(/^\\textbf\{([^{}]*)\}$/, "$1") : text, ...Array<string>(span - 1).fill("")];
      }),
    );
    return rows.length > 0
      ? [{ style: "table", markup: markdownTable(rows), plain: "", list: null, isBold: false, footnotes: [] }]
      : [];
  }
}
