// What Word, Google Docs and web pages put on the clipboard, as our markup.

import { DOMParser } from "@xmldom/xmldom";
import { HTMLElement, type Node, parse } from "node-html-parser";
import { escapeMarkup, escapeParagraph, markdownTable } from "../notation";
import { itemStart, numeral } from "../tex/lists";
import { ommlToTex } from "./word/omml";
import { isSignFont, shownIn } from "./word/symbols";

export type RichPaste = { markup: string; pictures: number };

const BLOCKS = /^(p|div|h[1-6]|ul|ol|li|table|blockquote|pre|section|article|body|html)$/;
const STYLES: [string, RegExp, RegExp][] = [
  [
    "textsuperscript",
    /^sup$/,
    /vertical-align:\s*super|(mso-text-raise:\s*|vertical-align:\s*|relative;\s*top:\s*-)(1\.[5-9]|[2-9])[\d.]*p[tx]/,
  ],
  ["textsubscript", /^sub$/, /vertical-align:\s*sub|(mso-text-raise|vertical-align):\s*-(1\.[5-9]|[2-9])[\d.]*p[tx]/],
  ["emph", /^(i|em)$/, /(?<!-)font-style:\s*italic/],
  ["textbf", /^(b|strong)$/, /(?<!-)font-weight:\s*(bold|[6-9]00)/],
  ["sout", /^(s|strike|del)$/, /line-through/],
];

const tagOf = (node: Node): string => (node instanceof HTMLElement ? (node.rawTagName?.toLowerCase() ?? "") : "");
const styleOf = (element: HTMLElement): string => element.getAttribute("style") ?? "";
const holdsBlocks = (node: Node): boolean => BLOCKS.test(tagOf(node)) || node.childNodes.some(holdsBlocks);

function fontOf(element: HTMLElement | null): string {
  if (!element) return "";
  const own = /(?<!-)font-family:\s*["']?([^;,"']+)/i.exec(styleOf(element))?.[1] ?? element.getAttribute("face");
  return own?.trim() ?? fontOf(element.parentNode);
}

/** Word sends each equation in a comment, as Office maths with HTML's formatting in it, and then as a picture. */
function withEquations(html: string): string {
  return html.replace(
    /<!--\[if gte msEquation 12\]>([\s\S]*?)<!\[endif\]-->(?:\s*<!\[if !msEquation\]>[\s\S]*?<!\[endif\]>)?/g,
    (_, omml: string) => {
      const xml = omml
        .replace(/<\/?(?!m:|\/m:)[^>]*>/g, "")
        .replace(/(m:\w+)=(?!["'])([^\s>]+)/g, '$1="$2"')
        .replace(/&nbsp;/g, "\u00a0")
        .replace(/(<m:r>\s*(?:<m:rPr>[\s\S]*?<\/m:rPr>)?)([^<]*)<\/m:r>/g, "$1<m:t>$2</m:t></m:r>");
      const root = new DOMParser({ onError: () => {} }).parseFromString(
        `<m:e xmlns:m="urn:m">${xml}</m:e>`,
        "text/xml",
      );
      const tex = ommlToTex(root.documentElement ?? undefined)
        .replace(/\s+/g, " ")
        .trim();
      const formula = omml.includes("<m:oMathPara")
        ? `$$${tex}$$`
        : `\\(${tex}\\)`.replace(/^\\\(([^\d].*)\\\)$/, "$$$1$$");
      return tex ? `<formula tex="${encodeURIComponent(formula)}"></formula>` : "";
    },
  );
}

class HtmlReader {
  pictures = 0;

  blocks(parent: Node): string[] {
    const blocks: string[] = [];
    let run: Node[] = [];
    const flush = (): void => {
      blocks.push(escapeParagraph(this.line(run)));
      run = [];
    };
    for (const node of parent.childNodes) {
      if (node instanceof HTMLElement && holdsBlocks(node) && !isHidden(node)) {
        flush();
        blocks.push(...this.block(node));
      } else run.push(node);
    }
    flush();
    return blocks.filter(Boolean);
  }

  private block(element: HTMLElement): string[] {
    const tag = tagOf(element);
    const level = /^h(\d)$/.exec(tag)?.[1];
    if (level)
      return [
        `${"#".repeat(Math.min(3, Number(level)) + 1)} ${this.line(element.childNodes, ["textbf"])}`.replace(
          /^#+ $/,
          "",
        ),
      ];
    if (tag === "table") return [this.table(element)];
    if (tag === "ul" || tag === "ol") {
      const items = element.children.map((item) => this.blocks(item).join("\n").replaceAll("\n", "\n    "));
      const start = Math.max(0, Number.parseInt(element.getAttribute("start") ?? "", 10) || 1);
      const named = /list-style-type:\s*(lower|upper)-(alpha|latin|roman)/.exec(
        `${styleOf(element.children[0] ?? element)};${styleOf(element)}`,
      );
      const letter = named?.[2] === "roman" ? "i" : "a";
      const style = named
        ? named[1] === "upper"
          ? letter.toUpperCase()
          : letter
        : (element.getAttribute("type") ?? "1");
      return [
        items
          .map((text, index) => itemStart(tag === "ol" ? `${numeral(start + index, style)}.` : "") + text)
          .join("\n"),
      ];
    }
    // Word writes a list as paragraphs, each with its bullet as text to ignore.
    const depth = /mso-list:\s*l\d+ level(\d)/.exec(styleOf(element))?.[1];
    if (!depth) return this.blocks(element);
    const bullet = element.querySelectorAll("span").find((span) => /mso-list:\s*Ignore/i.test(styleOf(span)));
    // A lone letter is a bullet in a font of signs.
    const label = /^(?=.*[\d.):\]]).{1,20}$/.exec(bullet?.text.trim() ?? "")?.[0] ?? "";
    return [
      `${"    ".repeat(Number(depth) - 1)}${itemStart(escapeMarkup(label).replace(/^(\d+)\)?$/, "$1."))}${this.line(element.childNodes)}`,
    ];
  }

  private table(element: HTMLElement): string {
    const rows = element.querySelectorAll("tr").filter((row) => row.closest("table") === element);
    const grid: string[][] = rows.map(() => []);
    for (const [index, row] of rows.entries()) {
      let column = 0;
      for (const cell of row.children) {
        while (grid[index]?.[column] !== undefined) column++;
        const [columns = 1, height = 1] = ["colspan", "rowspan"].map((name) =>
          Math.min(40, Math.max(1, Number.parseInt(cell.getAttribute(name) ?? "", 10) || 1)),
        );
        const text = this.line(cell.childNodes, index === 0 ? ["textbf"] : []).replaceAll("\\\\\n", " ");
        const tall = height > 1 ? `\\multirow{${height}}{*}{${text}}` : text;
        for (const covered of grid.slice(index, index + height))
          for (let at = column; at < column + columns; at++) covered[at] = "";
        grid[index]?.splice(column, 1, columns > 1 ? `\\multicolumn{${columns}}{c}{${tall}}` : tall);
      }
    }
    return grid.length > 0 ? markdownTable(grid) : "";
  }

  /** `styles` are those that hold already. */
  private line(nodes: Node[], styles: string[] = []): string {
    const text = nodes.map((node) => this.inline(node, styles)).join("");
    return text.replace(/[ \u00a0]{2,}/g, " ").replace(/^(\s|\\\\\n)+|(\s|\\\\\n){1,50}$/g, "");
  }

  private inline(node: Node, styles: string[]): string {
    if (!(node instanceof HTMLElement)) {
      const font = fontOf(node.parentNode);
      return escapeMarkup((isSignFont(font) ? shownIn(font, node.text) : node.text).replace(/[ \t\r\n]+/g, " "));
    }
    const tag = tagOf(node);
    if (isHidden(node)) return "";
    if (tag === "formula") return decodeURIComponent(node.getAttribute("tex") ?? "");
    if (tag === "br") return "\\\\\n";
    if (tag === "img") this.pictures++;
    const added = STYLES.filter(
      ([name, tags, rule]) =>
        !styles.includes(name) &&
        (rule.test(styleOf(node)) || (tags.test(tag) && !/(?<!-)font-weight:\s*normal/.test(styleOf(node)))),
    ).map(([name]) => name);
    const text =
      node.childNodes.map((child) => this.inline(child, [...styles, ...added])).join("") +
      (BLOCKS.test(tag) || tag === "td" ? " " : "");
    const core = text.trim();
    const url = tag === "a" ? /^https?:[^\s{}\\]+$/.exec(node.getAttribute("href") ?? "")?.[0] : undefined;
    const styled = added.reduce(
      (inner, name) => `\\${name}{${inner}}`,
      url && !url.includes(node.text.trim()) ? `\\href{${url}}{${core}}` : core,
    );
    return core ? text.replace(core, () => styled) : text;
  }
}

function isHidden(element: HTMLElement): boolean {
  return (
    /^(head|style|script|title|xml)$/.test(tagOf(element)) ||
    /display:\s*none|mso-hide:\s*all|mso-list:\s*Ignore/i.test(styleOf(element))
  );
}

export function convertPastedHtml(html: string): RichPaste {
  const reader = new HtmlReader();
  const root = parse(withEquations(html).replace(/<!\[(if [^\]]*|endif)\]>(?!-->)|<!doctype[^>]*>/gi, ""), {
    blockTextElements: { script: false, style: false },
  });
  const isItem = (block = ""): boolean => /^ *(-|\d+\.) /.test(block);
  const blocks = reader
    .blocks(root)
    .map((block, at, all) => (at === 0 ? "" : isItem(block) && isItem(all[at - 1]) ? "\n" : "\n\n") + block);
  return { markup: blocks.join(""), pictures: reader.pictures };
}
