import type { Image, Paragraph, PhrasingContent, RootContent, Table } from "mdast";
import { MAX_TABLE_CELLS, MAX_TABLE_COLUMNS, TooComplex } from "./limits";
import { inlineText } from "./plain";
import type { InlineReader, Label } from "./read-inlines";
import { readDisplayMath } from "./read-math";
import type { Alignment, Block, Caption, Inline } from "./tree";

type Float = "table" | "figure";

const CAPTION_OPENERS: Record<Float, RegExp> = {
  table: /^(?:Table|Tabla|Cuadro)(?:\s?(\d+)[.:]|:)\s*/,
  figure: /^(?:Figure|Figura|Fig\.)(?:\s?(\d+)[.:]|:)\s*/,
};

function imagesOf(node: RootContent | undefined): Image[] {
  return node?.type === "paragraph" ? node.children.filter((child) => child.type === "image") : [];
}

/** "Table: …", "Table 2. …" or "*Table 2.* …" */
function asCaption(kind: Float, nodes: PhrasingContent[]): { number?: string; rest: PhrasingContent[] } | null {
  const [first, ...others] = nodes;
  const opener =
    first?.type === "emphasis" || first?.type === "strong"
      ? first.children.length === 1
        ? first.children[0]
        : undefined
      : first;
  const match = opener?.type === "text" ? CAPTION_OPENERS[kind].exec(opener.value.trimStart()) : null;
  if (!match || opener?.type !== "text") return null;
  return {
    number: match[1],
    rest: [{ type: "text", value: opener.value.trimStart().slice(match[0].length) }, ...others],
  };
}

function trimmed(inlines: Inline[]): Inline[] {
  const isBlank = (inline: Inline): boolean =>
    inline.type === "break" || (inline.type === "text" && !inline.text.trim());
  const kept = inlines.slice(
    inlines.findIndex((inline) => !isBlank(inline)),
    inlines.findLastIndex((inline) => !isBlank(inline)) + 1,
  );
  return kept.map((inline, index) => {
    if (inline.type !== "text") return inline;
    const text = index === 0 ? inline.text.trimStart() : inline.text;
    return { ...inline, text: index === kept.length - 1 ? text.trimEnd() : text };
  });
}

/** Turns Markdown's blocks into ours: displayed formulas leave their paragraphs, and captions join their floats. */
export class BlockReader {
  private lastHeading = "";

  constructor(private readonly inlines: InlineReader) {
    this.listenForSectionLabels();
  }

  read(nodes: RootContent[]): Block[] {
    const blocks: Block[] = [];
    const paragraphAt = (index: number): PhrasingContent[] =>
      nodes[index]?.type === "paragraph" ? nodes[index].children : [];
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      const following = nodes[index + 1];
      if (!node) continue;
      if (following?.type === "table" && asCaption("table", paragraphAt(index))) {
        blocks.push(this.table(following, paragraphAt(index++)));
      } else if (node.type === "table") {
        const belongsToNext = nodes[index + 2]?.type === "table" && !asCaption("table", paragraphAt(index + 3));
        const captioned = !belongsToNext && asCaption("table", paragraphAt(index + 1));
        blocks.push(this.table(node, captioned ? paragraphAt(++index) : []));
      } else if (node.type === "paragraph" && imagesOf(node).length > 0) {
        const firstImage = node.children.findIndex((child) => child.type === "image");
        const others = node.children.slice(firstImage).filter((child) => child.type !== "image");
        const firstWord = others.findIndex((child) => child.type !== "text" || child.value.trim());
        const after = firstWord < 0 ? [] : others.slice(firstWord);
        const own = asCaption("figure", after);
        const next = after.length === 0 && asCaption("figure", paragraphAt(index + 1));
        blocks.push(...this.paragraph(node.children.slice(0, firstImage)));
        blocks.push(
          this.figure(imagesOf(node), own ? after : next ? paragraphAt(++index) : []),
          ...this.paragraph(own ? [] : after),
        );
      } else {
        blocks.push(...this.block(node));
      }
    }
    return blocks;
  }

  private block(node: RootContent): Block[] {
    switch (node.type) {
      case "paragraph":
        return this.paragraph(node.children);
      case "heading": {
        const labels: Label[] = [];
        this.inlines.onLabel = (label) => labels.push(label);
        const children = trimmed(this.inlines.read(node.children));
        this.lastHeading = inlineText(children);
        this.listenForSectionLabels();
        labels.forEach(this.inlines.onLabel);
        return children.length > 0
          ? [{ type: "heading", level: node.depth <= 2 ? 1 : node.depth === 3 ? 2 : 3, children }]
          : [];
      }
      case "list":
        return [
          {
            type: "list",
            start: node.ordered ? (node.start ?? 1) : null,
            items: node.children.map((item) => this.read(item.children)),
          },
        ];
      case "blockquote":
        return [{ type: "quote", children: this.read(node.children) }];
      case "code":
        return [{ type: "listing", text: this.inlines.restore(node.value) }];
      case "thematicBreak":
        return [{ type: "rule" }];
      default:
        return [];
    }
  }

  private paragraph(nodes: Paragraph["children"]): Block[] {
    const parts = nodes.flatMap((node) => {
      if (node.type !== "text") return this.inlines.read([node]);
      return this.inlines
        .split(node.value)
        .flatMap((part) =>
          typeof part !== "string" && part.kind === "math" && part.display
            ? readDisplayMath(part, this.inlines.reading)
            : this.inlines.part(part),
        );
    });
    const blocks: Block[] = [];
    let run: Inline[] = [];
    for (const part of [...parts, null]) {
      if (part && part.type !== "equation") {
        run.push(part);
        continue;
      }
      const children = trimmed(run);
      if (children.length > 0)
        blocks.push({ type: "paragraph", children, ...(blocks.length > 0 && { continues: true }) });
      if (part) blocks.push(part);
      run = [];
    }
    return blocks;
  }

  private table(node: Table, caption: PhrasingContent[]): Block {
    const width = Math.max(...node.children.map((row) => row.children.length));
    if (width > MAX_TABLE_COLUMNS || width * node.children.length > MAX_TABLE_CELLS) throw new TooComplex();
    const indices = Array.from({ length: width }, (_, column) => column);
    const rows = node.children.map((row) =>
      indices.map((column) => trimmed(this.inlines.read(row.children[column]?.children ?? []))),
    );
    const holdsNumbers = (column: number): boolean => {
      const cells = rows
        .slice(1)
        .map((row) => inlineText(row[column] ?? []))
        .filter((cell) => /[\p{L}\p{N}]/u.test(cell));
      return cells.filter((cell) => /^[-−+]?[\d.,]/.test(cell)).length > cells.length / 2;
    };
    const columns = indices.map(
      (column): Alignment => node.align?.[column] ?? (column > 0 && holdsNumbers(column) ? "right" : "left"),
    );
    return { type: "table", columns, rows, caption: this.caption("table", caption) };
  }

  private figure(nodes: Image[], caption: PhrasingContent[]): Block {
    const { reading } = this.inlines;
    const images = nodes.map((node) => ({
      name: this.inlines.restore(node.url),
      alt: this.inlines.restore(node.alt ?? "").trim(),
    }));
    for (const { name, alt } of images) {
      if (!reading.options.figures?.includes(name)) reading.report("missingFigure", reading.locate(name), name);
      else if (!alt) reading.report("missingAlt", reading.locate(name), name);
    }
    return { type: "figure", images, caption: this.caption("figure", caption) };
  }

  private caption(kind: Float, nodes: PhrasingContent[]): Caption | null {
    const typed = asCaption(kind, nodes);
    if (!typed) return null;
    const { reading } = this.inlines;
    const counted = String(reading.next(kind));
    const target = { text: typed.number ?? counted, anchor: reading.newAnchor() };
    this.inlines.onLabel = ({ key, place }) => reading.define("label", key, target, place);
    const children = trimmed(this.inlines.read(typed.rest));
    this.listenForSectionLabels();
    const word = reading.options.words?.[kind] ?? (kind === "table" ? "Table" : "Figure");
    return { label: `${word}\u00a0${target.text}.`, anchor: target.anchor, children };
  }

  /** Sections carry no numbers, so a reference to one prints its title. */
  private listenForSectionLabels(): void {
    this.inlines.onLabel = ({ key, place }) =>
      this.inlines.reading.define("label", key, { text: `“${this.lastHeading}”`, anchor: null }, place);
  }
}
