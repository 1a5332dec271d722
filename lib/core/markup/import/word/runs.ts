// The runs of one paragraph as markup.

import { escapeMarkup, pictureName } from "@/lib/core/markup/notation";
import { cleanCharacters } from "@/lib/core/text/clean";
import type { Notes, Picture } from "../manuscript";
import { BREAK, oneLine, type Paragraph, sizeMark, withoutOwnMarks } from "../paragraphs";
import { attribute, childAt, childrenOf, descendants, type Element, isOn } from "../xml";
import { ommlToTex } from "./omml";
import type { DocxPackage } from "./package";
import { baselineOf, fontOf, isColoured, shiftOf, signOf } from "./properties";
import { isSignFont, shownIn } from "./symbols";
import { textOf } from "./visible";

type Span = { text: string; styles: string[]; size: number; isMarkup?: boolean };
type Look = { styles: string[]; size: number; isHidden: boolean; font: string };
export type Context = {
  docx: DocxPackage;
  notes: Notes;
  pictures: Picture[];
  blocks: (parent: Element | undefined) => Paragraph[];
};

/** In half points. */
const MIN_SHIFT = 3;

const markup = (text: string): Span[] => [{ text, styles: [], size: 0, isMarkup: true }];

/** People number a formula by typing spaces and "(3)" after it. */
const withNumber = (tex: string): string =>
  tex.replace(
    /(?<![ \u2003])(?:[ \u2003]{2,}|(?:\\ ){2,40}|\\qquad )(?:\\left)?\((\d+(?:\.\d+)?[a-z]?)(?:\\right)?\)\s*$/,
    " \\tag{$1}",
  );

function wrap({ text, styles, isMarkup }: Span): string {
  const core = text.trim();
  if (!core) return text;
  return text.replace(core, () =>
    styles.reduce((inner, style) => `\\${style}{${inner}}`, isMarkup ? core : escapeMarkup(core)),
  );
}

/** Word cuts text into runs at whim; those that look alike are joined again. Each line gets the size of most of its text. */
function joined(spans: Span[]): string {
  const lines: Span[][] = [[]];
  for (const span of spans) {
    const line = lines.at(-1) ?? [];
    const last = line.at(-1);
    if (span.text === BREAK) lines.push([]);
    else if (
      last &&
      !last.isMarkup &&
      !span.isMarkup &&
      (last.styles.join() === span.styles.join() || (!span.text.trim() && !last.styles.join().includes("script")))
    ) {
      if (span.text.length > last.text.length) last.size = span.size;
      last.text += span.text;
    } else line.push({ ...span });
  }
  const written = lines.map((line) => {
    const size = line.filter(({ isMarkup }) => !isMarkup).sort((a, b) => b.text.length - a.text.length)[0]?.size;
    const text = line
      .map(wrap)
      .join("")
      .replace(/\$\$(?=[^\n])(?<=[^\n]\$\$)/g, "$ $")
      .trim();
    return text && size ? sizeMark(size) + text : text;
  });
  return written.join(BREAK);
}

export class RunReader {
  /** Text boxes and pictures, which become paragraphs of their own. */
  readonly boxes: Paragraph[] = [];
  readonly images: string[] = [];
  private baseline = 0;

  /** `inherited` are the properties that the paragraph's style gives its runs. */
  constructor(
    private readonly context: Context,
    private readonly inherited: Element[],
  ) {}

  read(paragraph: Element): string {
    this.baseline = baselineOf(paragraph);
    return joined(this.spans(paragraph, this.lookOf(undefined)));
  }

  private lookOf(properties: Element | undefined): Look {
    const all = [
      properties,
      ...this.context.docx.inherited(attribute(childAt(properties, "rStyle")), "rPr"),
      ...this.inherited,
    ];
    const property = (name: string): Element | undefined => all.map((some) => childAt(some, name)).find(Boolean);
    const shift = properties ? shiftOf(property("position")) - this.baseline : 0;
    const stated = attribute(property("vertAlign"))?.replace("baseline", "");
    const position = stated || (shift >= MIN_SHIFT ? "superscript" : shift <= -MIN_SHIFT ? "subscript" : "");
    const isLink = /link/.test(this.context.docx.styleName(attribute(childAt(properties, "rStyle"))));
    const styles = [
      /script$/.test(position) && `text${position}`,
      isOn(property("i")) && "emph",
      isOn(property("b")) && "textbf",
      isOn(property("u")) && !isLink && "underline",
      (isOn(property("strike")) || isOn(property("dstrike"))) && "sout",
    ].filter((style) => typeof style === "string");
    const size = Number(attribute(property("sz"))) || 20;
    return {
      styles,
      size,
      isHidden: isOn(property("vanish")),
      font: fontOf(property("rFonts")),
    };
  }

  private spans(parent: Element, look: Look): Span[] {
    const { docx, notes } = this.context;
    const typed = (text: string): Span[] => [
      {
        text: withoutOwnMarks(cleanCharacters(text)).replaceAll("\n", " ").replace(/ {3,}/g, "\u2003"),
        styles: look.styles,
        size: look.size,
      },
    ];
    const signs = (text: string, font: string): Span[] => {
      if (text.includes("\ufffd")) notes.add("object", font || "\ufffd");
      return typed(text);
    };
    return childrenOf(parent).flatMap((element): Span[] => {
      switch (element.localName) {
        case "r": {
          const own = this.lookOf(childAt(element, "rPr"));
          const spans = own.isHidden ? [] : this.spans(element, own);
          const text = spans
            .map((span) => span.text)
            .join("")
            .trim();
          if (isColoured(childAt(element, "rPr")) && parent.localName !== "hyperlink" && !/^$|@|^(http|www)/.test(text))
            notes.coloured.push(text.slice(0, 80));
          return spans;
        }
        case "t": {
          const text = element.textContent ?? "";
          return signs(
            isSignFont(look.font) ? shownIn(look.font, text) : text.replace(/[\uf020-\uf0ff]/g, "\ufffd"),
            look.font,
          );
        }
        case "sym":
          return signs(signOf(element), attribute(element, "font") ?? "");
        case "tab":
        case "ptab":
          return typed("\u2003");
        case "noBreakHyphen":
          return typed("-");
        case "br":
        case "cr":
          return markup(BREAK);
        case "oMath": {
          const tex = ommlToTex(element).replace(/^\s+|(?<!\\)\s+$/g, "");
          return tex ? markup(/^\d|\\ $/.test(tex) || tex.length > 900 ? `\\(${tex}\\)` : `$${tex}$`) : [];
        }
        case "oMathPara":
          return childrenOf(element, "oMath")
            .map(ommlToTex)
            .filter((tex) => tex.trim())
            .flatMap((tex) => markup(`\n$$${withNumber(tex)}$$\n`));
        case "drawing":
        case "pict":
        case "object":
          return this.drawing(element);
        case "footnoteReference":
        case "endnoteReference": {
          const text = this.context
            .blocks(docx.noteOf(element))
            .map((paragraph) => oneLine(paragraph.markup))
            .join(" ");
          return text ? markup(`\\footnote{${text}}`) : [];
        }
        case "commentReference":
          notes.add("comment", textOf(docx.noteOf(element), docx).join(" "));
          return [];
        case "hyperlink": {
          const url = docx.target(attribute(element, "id"))?.replace(/[\s{}\\]/g, encodeURIComponent);
          const inner = this.spans(element, look).map((span) => ({
            ...span,
            styles: span.styles.filter((style) => style !== "underline"),
          }));
          const text = inner.map((span) => span.text).join("");
          return url?.startsWith("http") && text.trim() && !url.includes(text.trim()) && !/[\n\ue012]/.test(text)
            ? markup(text.replace(text.trim(), () => `\\href{${url}}{${oneLine(joined(inner))}}`))
            : inner;
        }
        case "del":
        case "moveFrom":
          notes.add("trackedChanges");
          return [];
        case "AlternateContent":
          return this.spans(childrenOf(element)[0] ?? element, look);
        default:
          return /Pr$/.test(element.localName ?? "") ? [] : this.spans(element, look);
      }
    });
  }

  private drawing(element: Element): Span[] {
    const { docx, notes, pictures } = this.context;
    const boxes = descendants(element, "txbxContent");
    const isBoxed = (inner: Element): boolean => boxes.some((box) => box !== inner && box.contains(inner));
    this.boxes.push(...boxes.filter((box) => !isBoxed(box)).flatMap((box) => this.context.blocks(box)));
    const program = attribute(descendants(element, "OLEObject")[0], "ProgID");
    const images = [...descendants(element, "blip"), ...descendants(element, "imagedata")].filter(
      (image) => !isBoxed(image),
    );
    const details = descendants(element, "docPr")[0];
    if (
      program ||
      (images.length === 0 &&
        boxes.length === 0 &&
        /chart|diagram|Group|Canvas/.test(attribute(descendants(element, "graphicData")[0], "uri") ?? ""))
    ) {
      notes.add("object", program ?? attribute(details, "name"));
      // A formula that is gone must leave a gap that can be seen.
      return /equation|mathtype/i.test(program ?? "") ? markup("[…]") : [];
    }
    for (const image of images) {
      const vector = attribute(descendants(image, "svgBlip")[0], "embed");
      const path = docx.target(
        vector ?? attribute(image, "embed") ?? attribute(image, "id") ?? attribute(image, "link"),
      );
      if (!path) continue;
      const name = pictureName(path);
      if (!pictures.some((picture) => picture.name === name)) pictures.push({ name, content: docx.file(path) });
      const alt = (attribute(details, "descr") ?? "")
        .replace(/^[A-Z]:\\.*/s, "")
        .replace(/[[\]\\$`*_\s]+/g, " ")
        .trim();
      this.images.push(`![${alt.slice(0, 300)}](${name})`);
    }
    return [];
  }
}
