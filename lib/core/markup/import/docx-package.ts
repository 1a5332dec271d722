import { DOMParser, onErrorStopParsing } from "@xmldom/xmldom";
import { unzipSync } from "fflate";
import { UnreadableManuscript } from "./manuscript";
import { attribute, childAt, childrenOf, descendants, type Element } from "./xml";

const MAX_PART_BYTES = 5 * 2 ** 20;
const MAX_UNPACKED_BYTES = 60 * 2 ** 20;

/** The parts of a .docx, and the look-ups between them. */
export class DocxPackage {
  readonly body: Element;
  private readonly parts: Record<string, Uint8Array>;
  private readonly roots = new Map<string, Element | undefined>();

  constructor(bytes: Uint8Array) {
    let unpacked = 0;
    this.parts = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        unpacked += originalSize;
        if (unpacked > MAX_UNPACKED_BYTES || (/\.(xml|rels)$/.test(name) && originalSize > MAX_PART_BYTES))
          throw new UnreadableManuscript();
        return name.startsWith("word/");
      },
    });
    const body = childAt(this.root("document.xml"), "body");
    if (!body) throw new UnreadableManuscript();
    this.body = body;
  }

  /** A style's English name, whatever the language of Word. */
  styleName(id: string | undefined): string {
    return attribute(childAt(this.style(id), "name"))?.toLowerCase() ?? "";
  }

  style(id: string | undefined): Element | undefined {
    return id ? this.find("styles.xml", "style", "styleId", id) : undefined;
  }

  isNumbered(listId: string, level: number): boolean {
    const abstractId = attribute(childAt(this.find("numbering.xml", "num", "numId", listId), "abstractNumId"));
    const levels = childrenOf(this.find("numbering.xml", "abstractNum", "abstractNumId", abstractId), "lvl");
    return (attribute(childAt(levels[level], "numFmt")) ?? "bullet") !== "bullet";
  }

  footnote(id: string | undefined): Element | undefined {
    return this.find("footnotes.xml", "footnote", "id", id);
  }

  target(relationId: string | undefined): string | undefined {
    return attribute(this.find("_rels/document.xml.rels", "Relationship", "Id", relationId), "Target");
  }

  file(path: string): Uint8Array | undefined {
    return this.parts[`word/${path.replace(/^\/word\//, "")}`];
  }

  hasComments(): boolean {
    return descendants(this.body, "commentReference").length > 0;
  }

  private find(part: string, tag: string, key: string, value: string | undefined): Element | undefined {
    return childrenOf(this.root(part), tag).find((element) => attribute(element, key) === value);
  }

  private root(part: string): Element | undefined {
    if (!this.roots.has(part)) {
      const bytes = this.file(part);
      const parsed =
        bytes &&
        new DOMParser({ onError: onErrorStopParsing }).parseFromString(new TextDecoder().decode(bytes), "text/xml");
      this.roots.set(part, parsed?.documentElement ?? undefined);
    }
    return this.roots.get(part);
  }
}
