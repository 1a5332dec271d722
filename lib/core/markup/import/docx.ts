import { INSTITUTION, readByline } from "./byline";
import { DocxPackage } from "./docx-package";
import { DocxText, type Paragraph } from "./docx-text";
import { FUNDING_HEADING, type Manuscript, Notes, splitKeywords, UnreadableManuscript } from "./manuscript";

const REFERENCES_HEADING = /^(references|bibliography|referencias|bibliografía)[.:]?$/i;
const ABSTRACT_HEADING = /^(abstract|resumen)[.:]?$/i;
const KEYWORDS = /^(key ?words|palabras clave|index terms)\s*[.:—-]\s*/i;
const CAPTION = /^(table|tabla|figure|figura|fig\.) ?\d+\s*[.:]/i;

const unnumbered = (heading: string): string => heading.replace(/^\d+(\.\d+)*\.?\s+/, "");

/** Many people make a heading by setting a short line in bold. */
function headingLevel({ style, plain, isBold, list }: Paragraph): number {
  const styled = /^heading (\d)/.exec(style)?.[1];
  const looksLikeOne = isBold && !list && plain.length < 80 && !CAPTION.test(plain) && !KEYWORDS.test(plain);
  return styled
    ? Math.min(3, Number(styled))
    : looksLikeOne || [REFERENCES_HEADING, ABSTRACT_HEADING, FUNDING_HEADING].some((word) => word.test(plain))
      ? 1
      : 0;
}

function looksLikeNames(text: string): boolean {
  const words =
    text
      .replace(/⟦[^⟧]*⟧/g, "")
      .split("\n")[0]
      ?.match(/\p{L}[\p{L}.'’-]*/gu) ?? [];
  return (
    words.length > 1 && words.length < 80 && words.filter((word) => /^\p{Lu}/u.test(word)).length >= words.length * 0.6
  );
}

/** Takes the names below the title, and their affiliations, off the front. */
function takeByline(paragraphs: Paragraph[]): Paragraph[] {
  const belongs = ({ style, plain }: Paragraph, index: number): boolean => {
    if (/author|affiliation|address|e-?mail/.test(style)) return true;
    if (style.startsWith("heading") || plain.length > 400) return false;
    return index === 0
      ? looksLikeNames(plain)
      : /^⟦|@/.test(plain) || (INSTITUTION.test(plain) && looksLikeNames(plain));
  };
  const end = paragraphs.findIndex((paragraph, index) => !belongs(paragraph, index));
  return paragraphs.splice(0, end < 0 ? paragraphs.length : end);
}

function bodyMarkup(paragraph: Paragraph): string {
  const level = headingLevel(paragraph);
  if (level > 0) return `\n${"#".repeat(level + 1)} ${unnumbered(paragraph.plain)}\n`;
  if (paragraph.list) return paragraph.list + paragraph.markup;
  if (CAPTION.test(paragraph.plain)) return `\n${paragraph.plain}\n`;
  if (paragraph.style === "caption") return `\n${paragraph.plain.replace(/^(\p{L}+ \d+)\s+/u, "$1. ")}\n`;
  return `\n${paragraph.markup.replace(/^([#>]|[-+](?= ))/, "\\$1")}\n`;
}

function read(bytes: Uint8Array): Manuscript {
  const docx = new DocxPackage(bytes);
  const notes = new Notes();
  const text = new DocxText(docx, notes);
  const paragraphs = text.blocks(docx.body);
  if (docx.hasComments()) notes.add("comments");

  const titleAt = Math.max(
    0,
    paragraphs.findIndex(({ style }) => style === "title"),
  );
  const candidate = paragraphs[titleAt];
  const [heading] =
    candidate?.plain && (candidate.style === "title" || candidate.plain.length < 250)
      ? paragraphs.splice(titleAt, 1)
      : [];
  const title = heading?.plain.replace(/⟦[^⟧]*⟧/g, "").replace(/\s+/g, " ") ?? "";
  const byline = heading ? takeByline(paragraphs) : [];
  const lines = byline.flatMap(({ plain }) => plain.split("\n"));
  const firstOther = lines.findIndex((line, index) => index > 0 && (INSTITUTION.test(line) || /^⟦|@/.test(line)));
  const nameLines = firstOther < 0 ? lines.length : firstOther;
  const authors = readByline([lines.slice(0, nameLines).join(", "), ...lines.slice(nameLines)]).map(
    ({ marks: _, ...author }) => author,
  );

  const parts = {
    body: [] as string[],
    references: [] as string[],
    funding: [heading, ...byline].flatMap((front) => front?.footnotes ?? []),
  };
  let keywords: string[] = [];
  let current: keyof typeof parts = "body";
  for (const paragraph of paragraphs) {
    const name = headingLevel(paragraph) > 0 ? unnumbered(paragraph.plain) : null;
    if (name !== null)
      current = REFERENCES_HEADING.test(name) ? "references" : FUNDING_HEADING.test(name) ? "funding" : "body";
    if (KEYWORDS.test(paragraph.plain)) keywords = splitKeywords(paragraph.plain.replace(KEYWORDS, ""));
    else if (current === "body" && !ABSTRACT_HEADING.test(name ?? "")) parts.body.push(bodyMarkup(paragraph));
    else if (name === null) parts[current].push(paragraph.markup.replace(/\s*(\\\\)?\n/g, " "));
  }
  return {
    title,
    authors,
    body: parts.body
      .join("\n")
      .replace(/\n{3,}/g, "\n\n")
      .trim(),
    references: parts.references.join("\n"),
    acknowledgement: parts.funding.join(" "),
    keywords,
    pictures: text.pictures,
    notes: notes.finish({ title, authors }),
  };
}

export function readDocxManuscript(bytes: Uint8Array): Manuscript {
  try {
    return read(bytes);
  } catch (cause) {
    // A damaged archive, broken XML and nesting beyond the stack all mean the same to the author.
    throw new UnreadableManuscript("not a readable .docx", { cause });
  }
}
