import type { Image, List, ListItem, Paragraph, PhrasingContent, RootContent } from "mdast";
import { lift } from "./lift/lift";
import { type Locator, locatorWithin, type Piece } from "./lift/pieces";
import { MAX_NESTING, TooComplex } from "./limits";
import { parseBlocks } from "./markdown";
import { inlineText } from "./plain";
import { asCaption, readAlgorithmBlock, readCaption, readFigure, readTable } from "./read-floats";
import { InlineReader, trimmed } from "./read-inlines";
import { readDisplayMath } from "./read-math";
import type { Reading } from "./reading";
import { type Block, type Inline, textNode } from "./tree";

const BLOCKS = new Set([
  "equation",
  "statement",
  "algorithm",
  "listing",
  "table",
  "figure",
  "paragraph",
  "heading",
  "list",
  "quote",
  "rule",
]);
const isBlock = (node: Block | Inline): node is Block => BLOCKS.has(node.type);

function imagesOf(node: RootContent | undefined): Image[] {
  return node?.type === "paragraph" ? node.children.filter((child) => child.type === "image") : [];
}

/** Turns Markdown's blocks into ours: displays and environments leave their paragraphs, and captions join their floats. */
export class BlockReader {
  private constructor(private readonly inlines: InlineReader) {}

  static readText(source: string, reading: Reading, locate: Locator, depth = 0): Block[] {
    if (depth > MAX_NESTING) throw new TooComplex();
    const { markdown, pieces } = lift(source, reading, locate);
    return new BlockReader(new InlineReader(reading, pieces, depth)).read(parseBlocks(markdown));
  }

  private read(nodes: RootContent[]): Block[] {
    const { inlines } = this;
    const blocks: Block[] = [];
    const paragraphAt = (index: number): PhrasingContent[] =>
      nodes[index]?.type === "paragraph" ? nodes[index].children : [];
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index];
      const following = nodes[index + 1];
      if (!node) continue;
      if (following?.type === "table" && asCaption("table", paragraphAt(index))) {
        blocks.push(readTable(inlines, following, asCaption("table", paragraphAt(index++))));
      } else if (node.type === "table") {
        const belongsToNext = nodes[index + 2]?.type === "table" && !asCaption("table", paragraphAt(index + 3));
        const caption = belongsToNext ? null : asCaption("table", paragraphAt(index + 1));
        if (caption) index++;
        blocks.push(readTable(inlines, node, caption));
      } else if (node.type === "paragraph" && imagesOf(node).length > 0) {
        const firstImage = node.children.findIndex((child) => child.type === "image");
        const others = node.children.slice(firstImage).filter((child) => child.type !== "image");
        const firstWord = others.findIndex((child) => child.type !== "text" || child.value.trim());
        const after = firstWord < 0 ? [] : others.slice(firstWord);
        const own = asCaption("figure", after);
        const next = after.length === 0 ? asCaption("figure", paragraphAt(index + 1)) : null;
        if (next) index++;
        blocks.push(...this.paragraph(node.children.slice(0, firstImage)));
        blocks.push(readFigure(inlines, imagesOf(node), own ?? next), ...this.paragraph(own ? [] : after));
      } else {
        blocks.push(...(this.loneCaption(paragraphAt(index)) ?? this.block(node)));
      }
    }
    return blocks;
  }

  /** The labelled caption of what is neither a table nor a picture, such as a listing, is still counted. */
  private loneCaption(nodes: PhrasingContent[]): Block[] | null {
    const { inlines } = this;
    const isLabel = (part: string | Piece): boolean => typeof part !== "string" && part.kind === "label";
    for (const kind of ["figure", "table"] as const) {
      const typed = asCaption(kind, nodes);
      if (typed?.rest.some((node) => node.type === "text" && inlines.split(node.value).some(isLabel)))
        return [{ type: "figure", images: [], caption: readCaption(inlines, kind, typed) }];
    }
    return null;
  }

  private block(node: RootContent): Block[] {
    const { reading } = this.inlines;
    switch (node.type) {
      case "paragraph":
        return this.paragraph(node.children);
      case "heading": {
        // Sections carry no numbers, so a reference to one prints its title.
        const target = { text: "", anchor: null };
        reading.target = target;
        const children = trimmed(this.inlines.read(node.children));
        target.text = `“${inlineText(children)}”`;
        return children.length > 0
          ? [{ type: "heading", level: node.depth <= 2 ? 1 : node.depth === 3 ? 2 : 3, children }]
          : [];
      }
      case "list":
        return [this.list(node)];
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

  /** Takes an item's own label off its text. */
  private takeLabel({ children: [first] }: ListItem): Inline[] | null {
    const text = first?.type === "paragraph" ? first.children[0] : undefined;
    const [piece] = text?.type === "text" ? this.inlines.split(text.value) : [];
    if (text?.type !== "text" || typeof piece !== "object" || piece.kind !== "item") return null;
    text.value = text.value.replace(/^\ue000\d+\ue001/, "");
    return this.inlines.within(piece, piece.text);
  }

  private list({ ordered, start: typed, children }: List): Block {
    const { reading } = this.inlines;
    const first = typed ?? 1;
    const own = children.map((item) => this.takeLabel(item));
    const labels = own.map((label, index) => label ?? [textNode(ordered ? `${first + index}.` : "•")]);
    const texts = labels.map((label) => inlineText(label));
    const items = children.map((item, index) =>
      reading.within(
        ordered || own[index] ? { text: texts[index]?.replace(/[.:]$/, "") ?? "", anchor: null } : reading.target,
        () => this.read(item.children),
      ),
    );
    const start = Number(/^\d{1,9}/.exec(texts[0] ?? "")?.[0]);
    if (start >= 0 && texts.every((text, index) => text === `${start + index}.`)) return { type: "list", start, items };
    return { type: "list", start: null, items, ...(own.some(Boolean) && { labels }) };
  }

  private subequations(piece: Piece & { text: string }): Block[] {
    const { reading } = this.inlines;
    const outer = reading.subequations;
    const number = reading.next("equation");
    reading.subequations = { number, count: 0 };
    const target = { text: String(number), word: reading.words.equation, isEquation: true, anchor: null };
    const blocks = reading.within(target, () => this.within(piece));
    reading.subequations = outer;
    return blocks;
  }

  private paragraph(nodes: Paragraph["children"]): Block[] {
    const parts = nodes.flatMap((node) =>
      node.type === "text"
        ? this.inlines.split(node.value).flatMap((part) => this.part(part))
        : this.inlines.read([node]),
    );
    const blocks: Block[] = [];
    let run: Inline[] = [];
    for (const part of [...parts, null]) {
      if (part && !isBlock(part)) {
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

  private part(part: string | Piece): (Block | Inline)[] {
    const { inlines } = this;
    if (typeof part === "string") return inlines.part(part);
    if (part.kind === "math" && part.display)
      return readDisplayMath(part, inlines.reading, (text) => inlines.within(part, text));
    if (part.kind === "listing") return [{ type: "listing", text: part.text }];
    if (part.kind === "algorithm") return [readAlgorithmBlock(inlines, part)];
    if (part.kind === "statement") return [this.statement(part)];
    if (part.kind === "subequations") return this.subequations(part);
    return part.kind === "blocks" ? this.within(part) : inlines.part(part);
  }

  private within(piece: Piece & { text: string }): Block[] {
    return BlockReader.readText(
      piece.text,
      this.inlines.reading,
      locatorWithin(piece, piece.text),
      this.inlines.depth + 1,
    );
  }

  private statement(piece: Extract<Piece, { kind: "statement" }>): Block {
    const { inlines } = this;
    const { reading } = inlines;
    const { title = "", counter = null, isSlanted = false } = reading.statements.get(piece.name) ?? {};
    const isProof = /^proof\*?$/.test(piece.name);
    const name = inlines.within(piece, title);
    const number = counter === null ? "" : String(reading.next(`statement ${counter}`));
    const anchor = reading.newAnchor();
    const target = number ? { text: number, word: inlineText(name), anchor } : { text: inlineText(name), anchor };
    return reading.within(target, () => {
      const note = inlines.within(piece, piece.option);
      // A proof's option takes the place of its title.
      const head = isProof && note.length > 0 ? [] : [...name, ...(number ? [textNode(`\u00a0${number}`)] : [])];
      return {
        type: "statement",
        look: isProof ? "proof" : isSlanted ? "slanted" : "upright",
        head,
        note,
        anchor,
        children: this.within(piece),
      };
    });
  }
}
