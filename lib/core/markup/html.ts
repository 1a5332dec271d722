import { formulaHtml } from "./math/formula";
import { parseDocument, parseLine } from "./parse";
import { inlineText } from "./plain";
import { statementBlocks, statementHead } from "./statement-text";
import { type Cell, tableCells } from "./table-cells";
import type { Block, Caption, Document, Inline, Style } from "./tree";

declare const rendered: unique symbol;

/** Markup made here, in which all of a user's text is escaped. Pages insert no other HTML. */
export type Html = string & { readonly [rendered]: true };

export type HtmlOptions = {
  /** Keeps anchors apart when a page shows several documents. */
  idPrefix?: string;
  /** The tag of a top-level section is h2 unless this says otherwise. */
  topHeading?: 2 | 3 | 4;
  figureUrl?: (name: string) => string | undefined;
  referencesTitle?: string;
};

const TAGS: Record<Style, [string, string]> = {
  emphasis: ["<em>", "</em>"],
  strong: ["<strong>", "</strong>"],
  strike: ["<s>", "</s>"],
  underline: ["<u>", "</u>"],
  smallCaps: ['<span class="small-caps">', "</span>"],
  superscript: ["<sup>", "</sup>"],
  subscript: ["<sub>", "</sub>"],
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const broken = (source: string): string => `<code class="broken">${escapeHtml(source)}</code>`;

class HtmlWriter {
  private readonly footnotes: string[] = [];

  constructor(private readonly options: HtmlOptions & { links?: boolean }) {}

  inlines(nodes: Inline[]): string {
    // A browser would break a line between a formula and the comma or "-median" that follows it.
    const clinging = (index: number): string => {
      const [before, node] = [nodes[index - 1], nodes[index]];
      const isShortFormula = before?.type === "math" && before.formula.tex.length < 30;
      return isShortFormula && node?.type === "text" ? (/^\S{1,16}(?=\s|$)/u.exec(node.text)?.[0] ?? "") : "";
    };
    const html = nodes.map((node, index) => {
      if (node.type === "text") return escapeHtml(node.text.slice(clinging(index).length));
      const tail = escapeHtml(clinging(index + 1));
      return tail ? `<span class="unbroken">${this.inline(node)}${tail}</span>` : this.inline(node);
    });
    return html.join("");
  }

  blocks(nodes: Block[]): string {
    return nodes.map((node) => this.block(node)).join("\n");
  }

  document({ blocks, references }: Document): string {
    const body = this.blocks(blocks);
    const text = this.footnotes.length > 0 ? `${body}\n<ol class="footnotes">${this.footnotes.join("")}</ol>` : body;
    if (references.length === 0) return text;
    const title = this.block({
      type: "heading",
      level: 1,
      children: [{ type: "text", text: this.options.referencesTitle ?? "References" }],
    });
    const items = references.map((entry) => `<li id="${this.id(entry.anchor)}">${this.inlines(entry.children)}</li>`);
    return `${text}\n${title}<ol class="references">${items.join("")}</ol>`;
  }

  private id(anchor: string): string {
    return escapeHtml(`${this.options.idPrefix ?? "text"}-${anchor}`);
  }

  private inline(node: Inline): string {
    switch (node.type) {
      case "text":
        return escapeHtml(node.text);
      case "code":
        return `<code>${escapeHtml(node.text)}</code>`;
      case "styled":
        return TAGS[node.style].join(this.inlines(node.children));
      case "link":
        if (this.options.links === false) return this.inlines(node.children);
        return `<a href="${escapeHtml(node.url)}" rel="nofollow noreferrer ugc">${this.inlines(node.children) || escapeHtml(node.url)}</a>`;
      case "math":
        return formulaHtml(node.formula, false);
      case "footnote": {
        const id = this.id(node.anchor);
        this.footnotes.push(`<li id="${id}" value="${node.number}">${this.inlines(node.children)}</li>`);
        return `<sup><a href="#${id}">${node.number}</a></sup>`;
      }
      case "break":
        return "<br>";
      case "pointer":
        return node.anchor ? `<a href="#${this.id(node.anchor)}">${escapeHtml(node.text)}</a>` : escapeHtml(node.text);
      case "broken":
        return broken(node.source);
    }
  }

  private caption(caption: Caption | null): string {
    return caption
      ? `<figcaption id="${this.id(caption.anchor)}"><b>${escapeHtml(caption.label)}</b> ${this.inlines(caption.children)}</figcaption>`
      : "";
  }

  private cell({ children, align, columns, rows }: Cell, isHeading: boolean): string {
    const tag = isHeading && children.length > 0 ? "th" : "td";
    const spans = `${columns > 1 ? ` colspan="${columns}"` : ""}${rows > 1 ? ` rowspan="${rows}"` : ""}`;
    return `<${tag} class="${align}"${spans}>${this.inlines(children)}</${tag}>`;
  }

  private block(node: Block): string {
    switch (node.type) {
      case "paragraph":
        return `<p>${this.inlines(node.children)}</p>`;
      case "heading": {
        const tag = `h${(this.options.topHeading ?? 2) + node.level - 1}`;
        return `<${tag} class="level-${node.level}">${this.inlines(node.children)}</${tag}>`;
      }
      case "list": {
        const labelled = node.labels?.map(
          (label, index) =>
            `<li><span>${this.inlines(label)}</span> <div>${this.blocks(node.items[index] ?? [])}</div></li>`,
        );
        if (labelled) return `<ol class="labelled">${labelled.join("")}</ol>`;
        const items = node.items.map((item) => `<li>${this.blocks(item)}</li>`).join("");
        return node.start === null ? `<ul>${items}</ul>` : `<ol start="${node.start}">${items}</ol>`;
      }
      case "quote":
        return `<blockquote>${this.blocks(node.children)}</blockquote>`;
      case "listing":
        return `<pre tabindex="0"><code>${escapeHtml(node.text)}</code></pre>`;
      case "rule":
        return "<hr>";
      case "equation": {
        const rows = node.rows.map(({ before, cells, tag, anchor }) => {
          const formulas = cells.map(
            (cell, column) => `<span class="${node.columns[column]}">${formulaHtml(cell, true)}</span>`,
          );
          return `${before ? `<p>${this.inlines(before)}</p>` : ""}<span></span>${formulas.join("")}<span class="number"${anchor ? ` id="${this.id(anchor)}"` : ""}>${this.inlines(tag ?? [])}</span>`;
        });
        return `<div class="equation" tabindex="0" style="--columns:${node.columns.length}">${rows.join("")}</div>`;
      }
      case "table": {
        const caption = this.caption(node.caption);
        const rows = tableCells(node).map(
          (cells, row) => `<tr>${cells.map((cell) => this.cell(cell, row < node.head)).join("")}</tr>`,
        );
        return `<figure>${caption}<div class="scroll" tabindex="0"><table><thead>${rows.slice(0, node.head).join("")}</thead><tbody>${rows.slice(node.head).join("")}</tbody></table></div></figure>`;
      }
      case "figure": {
        const images = node.images.map(({ name, alt, caption }) => {
          const url = this.options.figureUrl?.(name);
          const image = url ? `<img src="${escapeHtml(url)}" alt="${escapeHtml(alt)}">` : broken(`![${alt}](${name})`);
          return caption ? `<figure>${image}${this.caption(caption)}</figure>` : image;
        });
        return `<figure><div class="images">${images.join("")}</div>${this.caption(node.caption)}</figure>`;
      }
      case "algorithm": {
        const caption = this.caption(node.caption);
        const lines = node.lines.map(
          ({ depth, number, anchor, children }) =>
            `<span class="number"${anchor ? ` id="${this.id(anchor)}"` : ""}>${number}</span><span style="--depth:${depth}">${this.inlines(children)}</span>`,
        );
        return `<figure class="algorithm">${caption}<div>${lines.join("")}</div></figure>`;
      }
      case "statement": {
        const head = `<span class="head" id="${this.id(node.anchor)}">${this.inlines(statementHead(node))}</span> `;
        const text = this.blocks(statementBlocks(node)).slice("<p>".length);
        return `<div class="statement ${node.look}"><p>${head}${text}</div>`;
      }
    }
  }
}

export function documentHtml(document: Document, options: HtmlOptions = {}): Html {
  return new HtmlWriter(options).document(document) as Html;
}

/** Without links, since a title usually stands inside one. */
export function inlinesHtml(inlines: Inline[]): Html {
  return new HtmlWriter({ links: false }).inlines(inlines) as Html;
}

export function renderText(source: string, options: HtmlOptions = {}): Html {
  return documentHtml(parseDocument(source), options);
}

export function renderLine(source: string): Html {
  return inlinesHtml(parseLine(source).children);
}

/** A title for a mail, a tab or a calendar. */
export function plainLine(source: string): string {
  return inlineText(parseLine(source).children);
}
