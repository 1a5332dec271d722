// Sorts the paragraphs that follow the front matter into the form's fields.

import { type Notes, splitKeywords } from "./manuscript";
import {
  BREAK,
  finished,
  isBold,
  oneLine,
  type Paragraph,
  plainText,
  takeLabel,
  withoutEmphasis,
  withoutSizes,
} from "./paragraphs";

export const ABSTRACT = /(?:extended )?abstract(?: text)?(?: \([^()]{0,30}\))?|resumen/;
export const KEYWORDS = /key[ -]?words?(?: and phrases)?|palabras claves?|index terms/;
const REFERENCES = /references?|bibliography|literature cited|works cited|referencias|bibliograf[ií]a/;
const FUNDING = /acknowledge?ments?|funding|agradecimientos?|financiaci[oó]n/;

export const MAX_KEYWORDS = 30;
export const MAX_FUNDING_LENGTH = 2000;
const IS_BLOCK = /^(#|!\[|\||```|\\begin|\\newtheorem|\$\$|\\\[|(Table|Figure|Fig\.) ?\d*[.:])/;

export type Sections = { body: string; references: string[]; funding: string[]; keywords: string[] };

/** Null if they are too many or too long to be keywords. */
export function keywordsIn(markup: string): string[] | null {
  const keywords = splitKeywords(withoutEmphasis(oneLine(markup)).replace(/\\\| |\s[–—]\s/g, ";"));
  return keywords.length <= MAX_KEYWORDS && keywords.every(({ length }) => length <= 200) ? keywords : null;
}

/** A closing "[1] …", "[2] …" is a reference list, though it has no heading. */
function takeClosingReferences(body: string[]): string[] {
  const start = body.findLastIndex((text) => /^\[1\]\s/.test(text));
  const closing = start < 1 ? [] : body.slice(start);
  const lines = closing
    .filter((text) => !IS_BLOCK.test(text))
    .flatMap((text) => text.split(new RegExp(`${BREAK}(?=\\s*\\[\\d)`)))
    .map(oneLine);
  if (lines.length === 0 || !lines.every((line, at) => line.startsWith(`[${at + 1}]`))) return [];
  body.splice(start, closing.length, ...closing.filter((text) => IS_BLOCK.test(text)));
  return lines;
}

export function readSections(paragraphs: Paragraph[], notes: Notes, fundingLength = 0): Sections {
  const sections: Sections = { body: "", references: [], funding: [], keywords: [] };
  const body: string[] = [];
  const texts = paragraphs
    .map(({ markup }) => withoutSizes(markup).replace(/^[ \ue012]*\ue012 */, ""))
    .filter((markup) => markup.trim());
  /** The paragraphs from `from` up to the next heading or label. */
  const sectionAt = (from: number): string[] => {
    const end = texts.findIndex(
      (markup, at) =>
        at >= from &&
        (markup.startsWith("#") || [REFERENCES, FUNDING, KEYWORDS].some((label) => takeLabel(markup, label))),
    );
    return texts.slice(from, end < 0 ? undefined : end);
  };
  for (let at = 0; at < texts.length; at++) {
    const markup = texts[at] ?? "";
    const [abstract, keywords, references, funding] = [ABSTRACT, KEYWORDS, REFERENCES, FUNDING].map((label) =>
      takeLabel(markup, label),
    );
    const label = abstract ?? keywords ?? references ?? funding;
    const following = references || funding ? sectionAt(at + 1) : [];
    const own = [label?.rest ?? "", ...following.filter((text) => !IS_BLOCK.test(text))].filter(Boolean);
    const next = texts[at + 1] ?? "";
    const words =
      keywords && sections.keywords.length === 0 && keywordsIn(keywords.rest || (IS_BLOCK.test(next) ? "" : next));
    const fits = fundingLength + [...sections.funding, ...own].join(" ").length < MAX_FUNDING_LENGTH;
    if (abstract && body.every((text) => text.length < 300))
      body.push(isBold(abstract.rest) ? withoutEmphasis(abstract.rest) : abstract.rest);
    else if (words) {
      sections.keywords = words;
      if (!keywords.rest && words.length > 0) at++;
    } else if (references || (funding && fits)) {
      const lines = own.flatMap((text) =>
        references
          ? text.split(new RegExp(`${BREAK}(?=\\s*\\[\\d)|(?<=[.;]\\}? )(?=\\[\\d\\d?\\] )|\n(?=\\d+\\. |- )`))
          : text,
      );
      sections[references ? "references" : "funding"].push(
        ...lines.map((line) =>
          oneLine(line)
            .replace(/^(\d+)\\(?=[.)])/, "$1")
            .replace(/^- (?:\\item\[(?:\{(.*?)\}|([^\]]*))\])?/, "$1$2"),
        ),
      );
      body.push(...following.filter((text) => IS_BLOCK.test(text)));
      at += following.length;
    } else {
      // An empty heading only ends a section.
      if (markup.trim() !== "##") body.push(markup);
      continue;
    }
    notes.structure.push(plainText(label?.label.replaceAll("}", "") ?? ""));
  }
  if (sections.references.length === 0) sections.references = takeClosingReferences(body);
  // The items of one list stay together.
  const isItem = (markup = ""): boolean => /^ *(-|\d+\.) [^\n]*$/.test(markup);
  const joined = body
    .filter(Boolean)
    .map((markup, at, all) => (at === 0 ? "" : isItem(markup) && isItem(all[at - 1]) ? "\n" : "\n\n") + markup);
  return {
    ...sections,
    body: finished(joined.join(""))
      .replace(/\n{3,}/g, "\n\n")
      .trim(),
  };
}
