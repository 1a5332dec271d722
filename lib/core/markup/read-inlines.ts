import type { PhrasingContent } from "mdast";
import { type Locator, lift, MARKER, type Piece } from "./lift";
import { MAX_NESTING, RunawayMacro, TooComplex } from "./limits";
import { parsePhrasing } from "./markdown";
import { readInlineMath } from "./read-math";
import type { Reading } from "./reading";
import { type Inline, type Style, textNode } from "./tree";

export type Label = Extract<Piece, { kind: "label" }>;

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

/** Turns Markdown's inline nodes into ours, and puts back what was lifted out. */
export class InlineReader {
  /** Called for each `\label`; captions and headings listen. */
  onLabel: (label: Label) => void = () => {};

  constructor(
    readonly reading: Reading,
    private readonly pieces: Piece[],
    private readonly depth = 0,
  ) {}

  static readLine(source: string, reading: Reading, locate: Locator, depth = 0): Inline[] {
    const { markdown, pieces } = lift(source, reading, locate);
    return new InlineReader(reading, pieces, depth).read(parsePhrasing(markdown));
  }

  read(nodes: PhrasingContent[]): Inline[] {
    return nodes.flatMap((node) => this.node(node));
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
      case "cite": {
        const numbers = part.keys
          .flatMap((key) => [textNode(", "), this.reading.pointTo("citation", key, part.place)])
          .slice(1);
        return [textNode("["), ...numbers, textNode(part.note ? `, ${part.note.replaceAll("~", "\u00a0")}]` : "]")];
      }
      case "ref": {
        const pointer = this.reading.pointTo("label", part.key, part.place);
        return part.parenthesised ? [textNode("("), pointer, textNode(")")] : [pointer];
      }
      case "label":
        this.onLabel(part);
        return [];
      case "break":
        return [{ type: "break" }];
      case "broken":
        return [{ type: "broken", source: part.source }];
    }
  }

  private inner(piece: Extract<Piece, { kind: "inner" }>): Inline[] {
    const { text, isMacro, style, url, place } = piece;
    if (this.depth >= MAX_NESTING) throw isMacro ? new RunawayMacro() : new TooComplex();
    // What a macro expands to is not in the source, so its problems point at the call.
    const shift = isMacro ? 0 : Math.max(0, piece.source.indexOf(text));
    const locate: Locator = (offset, length) =>
      isMacro || this.depth > 0 ? place : { ...place, offset: place.offset + shift + offset, length };
    try {
      const children = InlineReader.readLine(text, this.reading, locate, this.depth + 1);
      return style ? [{ type: "styled", style, children }] : url ? linked(url, children) : children;
    } catch (error) {
      if (!(error instanceof RunawayMacro) || this.depth > 0) throw error;
      this.reading.report("runawayMacro", place);
      return [{ type: "broken", source: piece.source }];
    }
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
