import { DOMParser, onErrorStopParsing } from "@xmldom/xmldom";
import { unzipSync } from "fflate";
import { UnreadableManuscript } from "../manuscript";
import { attribute, childAt, childrenOf, type Element } from "../xml";

const MAX_PART_BYTES = 5 * 2 ** 20;
const MAX_UNPACKED_BYTES = 60 * 2 ** 20;

const NUMERALS = new Map(Object.entries({ lowerLetter: "a", upperLetter: "A", lowerRoman: "i", upperRoman: "I" }));

/** The parts of a .docx, and the look-ups between them. */
export class DocxPackage {
  readonly body: Element;
  private readonly parts: Record<string, Uint8Array>;
  private readonly roots = new Map<string, Element | undefined>();
  private readonly indexes = new Map<string, Map<string | undefined, Element>>();

  constructor(bytes: Uint8Array) {
    let unpacked = 0;
    this.parts = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        unpacked += originalSize;
        if (unpacked > MAX_UNPACKED_BYTES || (/\.(xml|rels)$/.test(name) && originalSize > MAX_PART_BYTES))
          throw new UnreadableManuscript();
        return /^(word|media)\//.test(name) && !name.includes("embeddings/");
      },
    });
    const body = childAt(this.root("document.xml") ?? this.root("document2.xml"), "body");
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

  /** The properties that a style gives, its own first and then those of the styles that it is based on. */
  inherited(id: string | undefined, kind: "rPr" | "pPr"): Element[] {
    const found: Element[] = [];
    for (let style = this.style(id), turn = 0; style && turn < 12; turn++) {
      found.push(...childrenOf(style, kind));
      style = this.style(attribute(childAt(style, "basedOn")));
    }
    return found;
  }

  /** What holds for a run that has no style. */
  defaults(): Element[] {
    const styles = this.root("styles.xml");
    const normal = childrenOf(styles, "style").find(
      (style) => attribute(style, "default") === "1" && attribute(style, "type") === "paragraph",
    );
    return [...childrenOf(normal, "rPr"), ...childrenOf(childAt(styles, "docDefaults", "rPrDefault"), "rPr")];
  }

  /** How a list's level is numbered, or null if it has bullets. In `label`, %1 stands for the first level's number. */
  listFormat(listId: string, level: number): { start: number; style: string; label: string } | null {
    const list = this.find("numbering.xml", "num", "numId", listId);
    const override = childrenOf(list, "lvlOverride").find((one) => attribute(one, "ilvl") === String(level));
    const abstractId = attribute(childAt(list, "abstractNumId"));
    const format =
      childAt(override, "lvl") ??
      childrenOf(this.find("numbering.xml", "abstractNum", "abstractNumId", abstractId), "lvl")[level];
    const name = attribute(childAt(format, "numFmt")) ?? "bullet";
    if (/^(bullet|none)$/.test(name)) return null;
    const start = Number(attribute(childAt(override, "startOverride") ?? childAt(format, "start")));
    return {
      start: Math.min(9999, Math.max(0, Math.round(start || 1))),
      style: NUMERALS.get(name) ?? "1",
      label: attribute(childAt(format, "lvlText"))?.slice(0, 40) ?? `%${level + 1}.`,
    };
  }

  /** A footnote, an endnote or a comment, by the element that refers to it. */
  noteOf(reference: Element): Element | undefined {
    const kind = reference.localName?.replace("Reference", "") ?? "";
    return this.find(`${kind}s.xml`, kind, "id", attribute(reference, "id"));
  }

  headersAndFooters(): Element[] {
    return Object.keys(this.parts).flatMap(
      (path) => (/^word\/(header|footer)\d*\.xml$/.test(path) && this.root(path.slice(5))) || [],
    );
  }

  target(relationId: string | undefined): string | undefined {
    return attribute(this.find("_rels/document.xml.rels", "Relationship", "Id", relationId), "Target");
  }

  file(path: string): Uint8Array | undefined {
    return this.parts[path.startsWith("/") ? path.slice(1) : `word/${path}`];
  }

  private find(part: string, tag: string, key: string, value: string | undefined): Element | undefined {
    const name = `${part} ${tag}`;
    const index =
      this.indexes.get(name) ??
      new Map(childrenOf(this.root(part), tag).map((element) => [attribute(element, key), element]));
    this.indexes.set(name, index);
    return value === undefined ? undefined : index.get(value);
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
