import type { PhrasingContent } from "mdast";
import { lift } from "./lift/lift";
import { type Locator, locatorWithin, MARKER, type Piece } from "./lift/pieces";
import { MAX_NESTING, RunawayMacro, TooComplex } from "./limits";
import { parsePhrasing } from "./markdown";
import { readInlineMath } from "./read-math";
import { readCitation, readCrossReference } from "./read-pointers";
import type { Reading } from "./reading";
import { type Inline, type Style, textNode } from "./tree";

const MARKDOWN_STYLES = { emphasis: "emphasis", strong: "strong", delete: "strike" } satisfies Record<string, Style>;
const BARE_ADDRESS = /(\bhttps?:\/\/[^\s<>"]*[^\s<>".,;:!?)\]'])/;

function linked(url: string, children: Inline[]): Inline[] {
  const isSafe = /^(https?:\/\/[^\s/]|mailto:\S)/i.test(url) && url.length < 2000 && URL.canParse(url);
  return isSafe ? [{ type: "link", url, children }] : children;
}

function plain(text: string): Inline[] {
  return text
    .replace(/[ \t]*\n[ \t]*| {2,}|\t/g, " ")
    .split(BARE_ADDRESS)
    .flatMap((part, index) => (index % 2 ? linked(part, [textNode(part)]) : part ? [textNode(part)] : []));
}

export function trimmed(inlines: Inline[]): Inline[] {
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

/** Turns Markdown's inline nodes into ours, and puts back what was lifted out. */
export class InlineReader {
  constructor(
    readonly reading: Reading,
    private readonly pieces: Piece[],
    readonly depth = 0,
    /** A runaway macro is reported once, at the outermost call. */
    private readonly isInMacro = false,
  ) {}

  static readLine(source: string, reading: Reading, locate: Locator, depth = 0, isInMacro = false): Inline[] {
    const { markdown, pieces } = lift(source, reading, locate);
    return new InlineReader(reading, pieces, depth, isInMacro).read(parsePhrasing(markdown));
  }

  read(nodes: PhrasingContent[]): Inline[] {
    return nodes.flatMap((node) => this.node(node));
  }

  /** A line that the Markdown parser took for a plain string. */
  readLifted(markdown: string): Inline[] {
    return this.read(parsePhrasing(markdown));
  }

  /** A line of text that belongs to a piece. */
  within(piece: Piece, text: string): Inline[] {
    if (this.depth >= MAX_NESTING) throw new TooComplex();
    const isInMacro = this.isInMacro || (piece.kind === "inner" && piece.isMacro === true);
    return text ? InlineReader.readLine(text, this.reading, locatorWithin(piece, text), this.depth + 1, isInMacro) : [];
  }

  /** Text and pieces, in turn. */
  split(text: string): (string | Piece)[] {
    return text.split(MARKER).flatMap((part, index) => (index % 2 ? (this.pieces[Number(part)] ?? []) : part || []));
  }

  /** As the author typed it, for addresses and listings. */
  restore(text: string): string {
    return this.split(text)
      .map((part) => (typeof part === "string" ? part : part.source))
      .join("");
  }

  part(part: string | Piece): Inline[] {
    if (typeof part === "string") return plain(part);
    switch (part.kind) {
      case "text":
      case "code":
        return [{ type: part.kind, text: part.text.replace(/\n/g, " ") }];
      case "math":
        return readInlineMath(part, this.reading);
      case "inner":
        return this.inner(part);
      case "footnote":
        return this.footnote(part);
      case "cite":
        return readCitation(part, this.reading, (text) => this.within(part, text.replaceAll("~", "\u00a0")));
      case "ref":
        return readCrossReference(part, this.reading);
      case "label":
        this.reading.define("label", part.key, this.reading.target, part.place);
        return [];
      case "counter":
        this.reading.setCounter(part.name, part.value, part.adds);
        return [];
      // Where there is only a line, as in a cell, a block keeps its text.
      case "listing":
        return [{ type: "code", text: part.text }];
      case "item":
      case "subequations":
      case "span":
      case "statement":
      case "blocks":
        return this.within(part, part.text);
      case "algorithm":
        return [{ type: "broken", source: part.source }];
      case "break":
        return [{ type: "break" }];
      case "broken":
        return [{ type: "broken", source: part.source }];
    }
  }

  private inner(piece: Extract<Piece, { kind: "inner" }>): Inline[] {
    const { text, isMacro, style, url, place } = piece;
    if (this.depth >= MAX_NESTING) throw isMacro ? new RunawayMacro() : new TooComplex();
    try {
      const children = this.within(piece, text);
      return style ? [{ type: "styled", style, children }] : url ? linked(url, children) : children;
    } catch (error) {
      if (!(error instanceof RunawayMacro) || this.isInMacro) throw error;
      this.reading.report("runawayMacro", place);
      return [{ type: "broken", source: piece.source }];
    }
  }

  private footnote(piece: Extract<Piece, { kind: "footnote" }>): Inline[] {
    const { reading } = this;
    if (!reading.hasFootnotes) return [textNode("\u00a0("), ...this.within(piece, piece.text), textNode(")")];
    const [number, anchor] = [reading.next("footnote"), reading.newAnchor()];
    reading.hasFootnotes = false;
    const children = reading.within({ text: String(number), anchor: null }, () => this.within(piece, piece.text));
    reading.hasFootnotes = true;
    return [{ type: "footnote", number, anchor, children: trimmed(children) }];
  }

  private node(node: PhrasingContent): Inline[] {
    switch (node.type) {
      case "text":
        return this.split(node.value).flatMap((part) => this.part(part));
      case "emphasis":
      case "strong":
      case "delete":
        return [{ type: "styled", style: MARKDOWN_STYLES[node.type], children: this.read(node.children) }];
      case "link": {
        const url = this.restore(node.url);
        const children = this.read(node.children).flatMap((child) => (child.type === "link" ? child.children : child));
        const link = linked(url, children);
        if (link !== children) return link;
        // Not an address we would open, so more likely an index such as a[i](t), or <x:y>.
        const wasAutolink =
          node.children.length === 1 && node.children[0]?.type === "text" && node.children[0].value === node.url;
        return wasAutolink ? [textNode(`<${url}>`)] : [textNode("["), ...children, textNode(`](${url})`)];
      }
      case "break":
        return [{ type: "break" }];
      case "image":
        return [textNode(`![${this.restore(node.alt ?? "")}](${this.restore(node.url)})`)];
      default:
        return [];
    }
  }
}
