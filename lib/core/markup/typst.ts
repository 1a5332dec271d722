// Writes a document as Typst markup for the prelude in lib/platform/pdf. Text is always a string literal, never markup.

import { inlineText } from "./plain";
import { statementBlocks, statementHead } from "./statement-text";
import { type Cell, tableCells } from "./table-cells";
import type { Block, Caption, Document, Formula, Inline, Style } from "./tree";
import { typstString } from "./typst-string";

export type TypstOptions = {
  /** Keeps labels apart in a book of many documents; letters, digits and hyphens. */
  idPrefix?: string;
  /** Where the compiler finds a figure. */
  figurePath?: (name: string) => string | undefined;
  referencesTitle?: string;
};

const FUNCTIONS: Record<Style, string> = {
  emphasis: "emph",
  strong: "strong",
  strike: "strike",
  underline: "underline",
  smallCaps: "smallcaps",
  superscript: "super",
  subscript: "sub",
};

const array = (items: string[]): string => `(${items.map((item) => `${item},`).join(" ")})`;
export const formulaTypst = (formula: Formula): string => `$${formula.typst || '""'}$`;

/** The hyphen of "$p$-median", before which Typst would break the line. A word joiner would spoil searching the PDF. */
const dashAfter = (node?: Inline, next?: Inline): string | undefined =>
  node?.type === "math" && node.formula.tex.length <= 30 && next?.type === "text"
    ? /^[-‐–]/.exec(next.text)?.[0]
    : undefined;

/** The "L" of "L$^{-1}$", after which Typst would break the line. */
const baseBefore = (node?: Inline, next?: Inline): string =>
  node?.type === "text" && next?.type === "math" && /^(\{\})?[\^_].{0,30}$/.test(next.formula.tex)
    ? (/[\p{L}\p{N})]{1,16}$/u.exec(node.text)?.[0] ?? "")
    : "";

/** A "subject to" between two formulas stays with the second. */
const leadsOn = (node: Block, next?: Block): boolean =>
  node.type === "paragraph" &&
  Boolean(node.continues) &&
  next?.type === "equation" &&
  inlineText(node.children).length < 120;

class TypstWriter {
  constructor(private readonly options: TypstOptions) {}

  inlines(nodes: Inline[]): string {
    const written = nodes.map((node, index) => {
      const [before, next] = [nodes[index - 1], nodes[index + 1]];
      const [base, dash] = [baseBefore(before, node), dashAfter(node, next)].map((text) =>
        text ? `#${typstString(text)};` : "",
      );
      if (base || dash) return `#box[${base}${this.inline(node)}${dash}];`;
      if (node.type !== "text") return this.inline(node);
      const text = node.text.slice(dashAfter(before, node) ? 1 : 0, node.text.length - baseBefore(node, next).length);
      return this.inline({ ...node, text });
    });
    return `[${written.join("")}]`;
  }

  blocks(nodes: Block[]): string {
    const written = nodes.map((node, index) =>
      leadsOn(node, nodes[index + 1]) ? `#block(sticky: true, ${this.block(node)})` : `#${this.block(node)}`,
    );
    return `[${written.join("\n\n")}]`;
  }

  document({ blocks, references }: Document): string {
    const text = this.blocks(blocks);
    if (references.length === 0) return text;
    const entries = references.map((entry) => `[${this.anchor(entry.anchor)}#${this.inlines(entry.children)}]`);
    return `[#${text}\n\n#reference-list(${typstString(this.options.referencesTitle ?? "References")}, ${array(entries)})]`;
  }

  private label(anchor: string): string {
    return `label(${typstString(`${this.options.idPrefix ?? "text"}-${anchor}`)})`;
  }

  private anchor(anchor: string | null): string {
    return anchor ? `#metadata(none)#${this.label(anchor)};` : "";
  }

  private inline(node: Inline): string {
    switch (node.type) {
      case "text":
        return `#${typstString(node.text)};`;
      case "code":
        return `#raw(${typstString(node.text)});`;
      case "styled":
        return `#${FUNCTIONS[node.style]}(${this.inlines(node.children)});`;
      case "link":
        return `#link(${typstString(node.url)}, ${this.inlines(node.children)});`;
      case "math":
        return formulaTypst(node.formula);
      case "footnote":
        return `#text-note("${node.number}", ${this.inlines(node.children)});`;
      case "break":
        return "#linebreak();";
      case "pointer":
        return node.anchor
          ? `#link(${this.label(node.anchor)}, ${typstString(node.text)});`
          : `#${typstString(node.text)};`;
      case "broken":
        return `#broken(${typstString(node.source)});`;
    }
  }

  private caption(caption: Caption | null): string {
    return caption
      ? `[${this.anchor(caption.anchor)}#caption(${typstString(caption.label)}, ${this.inlines(caption.children)})]`
      : "none";
  }

  private cell({ children, align, columns, rows }: Cell): string {
    const content = this.inlines(children);
    if (columns === 1 && rows === 1) return content;
    return `table.cell(colspan: ${columns}, rowspan: ${rows}, align: ${align}${rows > 1 ? " + horizon" : ""}, ${content})`;
  }

  private block(node: Block): string {
    switch (node.type) {
      case "paragraph":
        return node.continues
          ? `par(first-line-indent: 0pt, ${this.inlines(node.children)})`
          : this.inlines(node.children);
      case "heading":
        return `section(${node.level}, ${this.inlines(node.children)})`;
      case "list": {
        const items = node.items.map((item) => this.blocks(item)).join(", ");
        const labels = node.labels && array(node.labels.map((label) => this.inlines(label)));
        if (labels) return `enum(tight: false, numbering: n => ${labels}.at(n - 1), ${items})`;
        return node.start === null
          ? `list(tight: false, ${items})`
          : `enum(tight: false, start: ${node.start}, ${items})`;
      }
      case "quote":
        return `quote(block: true, ${this.blocks(node.children)})`;
      case "listing":
        return `listing(${typstString(node.text)})`;
      case "rule":
        return "align(center, line(length: 30%, stroke: 0.4pt))";
      case "equation": {
        const rows = node.rows.map(
          ({ before, cells, tag, anchor }) =>
            `(before: ${before ? this.inlines(before) : "none"}, cells: ${array(cells.map(formulaTypst))}, tag: ${tag ? this.inlines(tag) : "none"}, anchor: [${this.anchor(anchor)}])`,
        );
        return `equation(${array(node.columns)}, ${array(rows)})`;
      }
      case "table": {
        const rows = tableCells(node).map((cells) => array(cells.map((cell) => this.cell(cell))));
        return `data-table(${array(node.columns)}, ${node.head}, ${array(rows)}, ${this.caption(node.caption)})`;
      }
      case "figure": {
        if (node.images.length === 0) return `block(width: 100%, ${this.caption(node.caption)})`;
        const images = node.images.map(({ name, alt, caption }) => {
          const path = this.options.figurePath?.(name);
          const image = path
            ? `path: ${typstString(path)}, alt: ${typstString(alt)}`
            : `missing: ${typstString(`![${alt}](${name})`)}`;
          return `(${image}, caption: ${this.caption(caption)})`;
        });
        return `pictures(${array(images)}, ${this.caption(node.caption)})`;
      }
      case "algorithm": {
        const lines = node.lines.map(
          ({ depth, number, anchor, children }) =>
            `(depth: ${depth}, number: "${number}", anchor: [${this.anchor(anchor)}], body: ${this.inlines(children)})`,
        );
        return `algorithm(${array(lines)}, ${this.caption(node.caption)})`;
      }
      case "statement": {
        const head = `${this.anchor(node.anchor)}#statement-head(${this.inlines(statementHead(node))}) `;
        const blocks = statementBlocks(node).map((block, index, all) => {
          if (block.type !== "paragraph") return `#${this.block(block)}`;
          const end = node.look === "proof" && index === all.length - 1 ? "#proof-end;" : "";
          return `${index === 0 ? head : ""}#${this.inlines(block.children)};${end}`;
        });
        return `statement(${node.look === "slanted"}, [${blocks.join("\n\n")}])`;
      }
    }
  }
}

/** A Typst expression of type content. */
export function documentTypst(document: Document, options: TypstOptions = {}): string {
  return new TypstWriter(options).document(document);
}

export function inlinesTypst(inlines: Inline[]): string {
  return new TypstWriter({}).inlines(inlines);
}
