// Finds the title and the byline by how the first lines look, for a file that does not name them.

import { takeCommands } from "../tex/scan";
import { MarkupLines } from "./byline/footnotes";
import {
  isAside,
  namesInstitution,
  POSTAL_LABEL,
  soundsLikeHeader,
  soundsLikePlace,
  soundsLikeRemark,
} from "./byline/lexicon";
import type { BylineLine } from "./byline/line";
import { addressesIn, bare, leadingNames, withMarks } from "./byline/names";
import type { Notes } from "./manuscript";
import {
  BREAK,
  isBold,
  markedText,
  oneLine,
  type Paragraph,
  plainText,
  sizeOf,
  takeLabel,
  withoutEmphasis,
  withoutSizes,
  withoutStart,
} from "./paragraphs";
import { ABSTRACT, KEYWORDS } from "./sections";

export type FrontMatter = { title: string; isTitleGuessed: boolean; byline: BylineLine[]; rest: Paragraph[] };
/** A line of a paragraph, or of a table's cell. `at` is the place of that paragraph. */
type Line = Paragraph & {
  at: number;
  text: string;
  size: number;
  label?: "title" | "names" | "place";
  opens: boolean;
  typed: string;
};

const MAX_PARAGRAPHS = 400;
const LABELS = {
  title:
    /(?:(?:abstract|paper|talk|project|presentation|full|manuscript|article|working) )?title(?: of (?:the )?\w+)?|t[ií]tulo/,
  names:
    /(?:co-?|(?:first|second|third|fourth|last|senior) )?authors?(?:\(s\))?(?: names?| list| ?\d\d?)?(?: (?:and|&) affiliations?)?|autor(?:a|es|as)?|names?|speakers?|presenters?|presenting author|(?:submitted|presented) by|(?:group|team) members/,
  place:
    /(?:(?:authors?[’']?|institutional) )?affiliations?(?:\(s\))?|institutions?|afiliaci[oó]n(?:es)?|filiaci[oó]n|instituci[oó]n|address(?:es)?/,
} as const;
const IS_BLOCK = /^\s*(!\[|\||```|\\begin|\$\$|\\\[|>|Table:|Figure:)/;

const wordCount = (text: string): number => text.split(" ").length;
const isNames = ({ text, label }: Line): boolean => label === "names" || leadingNames(withMarks(text)) !== null;
const isMarkedNames = (line: Line): boolean => isNames(line) && /[⟦,]| and |\p{Lu}\./u.test(line.text);

function isProse({ text, label, style = "" }: Line): boolean {
  if (label || /^title$/.test(style) || (text.length < 150 && isAside(text))) return false;
  const words = bare(text).split(" ");
  const small = words.filter((word) => /^\p{Ll}/u.test(word)).length;
  return (
    (words.length > 35 && small > words.length * 0.45) ||
    (words.length > 6 && small > words.length * 0.6 && /[.:]$/.test(text))
  );
}

function linesOf(paragraph: Paragraph, at: number): Line[] {
  if (paragraph.cells) {
    const { cells } = paragraph;
    const rows = cells.map((row) => row.map((cell) => cell.flatMap((inner) => linesOf(inner, at))));
    const isByColumn =
      rows.length > 1 &&
      rows[0]?.every(([first]) => !first || (isNames(first) && !first.label)) &&
      !rows[1]?.some(([first]) => first && isNames(first));
    return isByColumn ? (rows[0] ?? []).flatMap((_, column) => rows.flatMap((row) => row[column] ?? [])) : rows.flat(2);
  }
  if (IS_BLOCK.test(withoutSizes(paragraph.markup))) return [];
  return paragraph.markup.split(BREAK).flatMap((typed, index) => {
    const listed = withoutSizes(typed).replace(/^\s*(?:-(?: \\item\[[^\]]*\])?|\d+\.) /, "");
    const mark = /^\s*- \\item\[\W*(\w+)/.exec(withoutSizes(typed))?.[1] ?? paragraph.number;
    const numbered = mark && index === 0 ? `\\textsuperscript{${mark}}${listed}` : listed;
    const labels = Object.keys(LABELS) as (keyof typeof LABELS)[];
    const label = labels.find(
      (name) =>
        /[:—–-]\}*$/.test(takeLabel(numbered, LABELS[name])?.label ?? "") ||
        (takeLabel(numbered, LABELS[name])?.rest === "" && !/ of /i.test(numbered)),
    );
    const taken = label && takeLabel(numbered, LABELS[label]);
    const markup = taken ? taken.rest : numbered;
    const text = markedText(takeCommands(markup, "footnote").rest);
    const opens = index === 0 && label !== undefined;
    return text || label || markup.includes("\\footnote")
      ? [{ markup, style: paragraph.style, at, text, size: sizeOf(typed), label, opens, typed }]
      : [];
  });
}

/** The lines before the text proper. A label that stands alone passes to the next line. */
function leadingLines(paragraphs: Paragraph[]): Line[] {
  const lines: Line[] = [];
  let waiting: Line["label"];
  for (const [at, paragraph] of paragraphs.slice(0, MAX_PARAGRAPHS).entries()) {
    for (const line of linesOf(paragraph, at)) {
      const section = takeLabel(line.markup, new RegExp(`${ABSTRACT.source}|${KEYWORDS.source}|introduc(?:tion|ción)`));
      // "Abstract" may also head the page, above the title.
      const isHeader = section?.rest === "" && lines.every(({ text }) => soundsLikeHeader(text));
      if (
        (section && !isHeader) ||
        (isProse(line) && waiting !== "title" && (lines.length > 0 || !isBold(line.markup) || line.text.length > 500))
      )
        return lines;
      // In a template that was not filled in, "Title" is the title, and the names follow it.
      const isPassed =
        waiting && !line.label && !(waiting === "title" && (isMarkedNames(line) || !/\p{L}/u.test(line.text)));
      const last = lines.at(-1);
      if (waiting === "title" && !isPassed && !line.label && last)
        Object.assign(last, { markup: last.typed, text: plainText(last.typed) });
      lines.push(isPassed ? { ...line, label: waiting } : line);
      waiting = line.text ? undefined : line.label;
    }
  }
  return lines;
}

const isSubtitle = ({ style = "" }: Line): boolean => /sub-?title$/.test(style);

function titlePart(line: Line, at: number, all: Line[]): string {
  const needsColon = at > 0 && isSubtitle(line) && !/[:.?!–—-]$/.test(all[at - 1]?.text ?? "");
  return `${needsColon ? ":" : ""} ${oneLine(line.markup.replace(/^#+ /, ""))}`;
}

function findTitle(lines: Line[]): { found: Line[]; isGuess: boolean } {
  const candidates = lines.filter(
    ({ text, label }) =>
      text && (label === "title" || (!label && !soundsLikeHeader(text) && !text.includes("@") && wordCount(text) < 45)),
  );
  const stated =
    candidates.find(({ label }) => label === "title") ??
    candidates.find(({ style = "" }) => /^(paper|article|abstract|manuscript)? ?title$/.test(style));
  const [first] = candidates;
  const larger = candidates
    .slice(1, 6)
    .filter((line) => first && line.size > first.size * 1.14 && !isMarkedNames(line))
    .sort((a, b) => b.size - a.size)[0];
  const afterNames =
    first && isMarkedNames(first) && !isBold(first.markup)
      ? candidates.slice(1, 6).find((line) => isBold(line.markup) && !isMarkedNames(line))
      : undefined;
  const title =
    stated ??
    larger ??
    afterNames ??
    first ??
    lines.find(({ text, label }) => !label && text.includes("@") && /^[^a-z]{20}/.test(text));
  if (!title) return { found: [], isGuess: false };
  const found = [title];
  for (const line of lines.slice(lines.indexOf(title) + 1, lines.indexOf(title) + 4)) {
    const looksAlike =
      line.size === title.size && line.style === title.style && isBold(line.markup) === isBold(title.markup);
    const standsOut = isBold(title.markup) || stated !== undefined || lines.some(({ size }) => size < title.size);
    const runsOn =
      /(:|\b(of|for|and|in|with|the|a|on|to|by|using|de|en|y))$/i.test(found.at(-1)?.text ?? "") ||
      /^\p{Ll}/u.test(line.text);
    const isLarge =
      lines.some(({ size }) => size * 1.15 < title.size) && lines.slice(lines.indexOf(line) + 1).some(isNames);
    // Many use the style of a subtitle for their names.
    const mayBeByline =
      /⟦|@/.test(line.text) ||
      isMarkedNames(line) ||
      namesInstitution(line.text) ||
      (isNames(line) && !lines.slice(lines.indexOf(line) + 1).some(isNames));
    if (isSubtitle(line) && !isSubtitle(title) && !mayBeByline && !soundsLikeHeader(line.text)) {
      found.push(line);
      break;
    }
    const isPerson = isMarkedNames(line) || (isNames(line) && !isLarge);
    if (
      !looksAlike ||
      line.label ||
      line.text.includes("@") ||
      soundsLikeHeader(line.text) ||
      !(runsOn || (standsOut && !isPerson && !namesInstitution(line.text)))
    )
      break;
    found.push(line);
  }
  return { found, isGuess: !stated };
}

function belongsToByline(line: Line, hasNames: boolean): boolean {
  const { text, label, style = "", markup } = line;
  if (label || isNames(line) || !text) return label !== "title";
  const isDetail = /^\s*⟦/.test(withMarks(text)) || addressesIn(text).length > 0 || soundsLikeRemark(text);
  if (/author|affiliation|address|e-?mail/.test(style) && !/\bnote\b/i.test(text)) return true;
  if (!hasNames) return /\p{L}⟦/u.test(text) && wordCount(text) < 12;
  const isHeading = /^heading/.test(style) || markup.startsWith("#");
  const isAddress =
    /\d{4}|^\p{Lu}[\p{L} .]+, \p{Lu}/u.test(text) && wordCount(text) < 10 && !/\b(19|20)\d\d$/.test(text);
  return (
    isDetail ||
    (soundsLikePlace(text) && !soundsLikeHeader(text) && (!isHeading || text.includes(","))) ||
    isAddress ||
    POSTAL_LABEL.test(text) ||
    (/\p{L}⟦\d\d?⟧$/u.test(text) && wordCount(text) < 10 && !isHeading) ||
    /^(and|y|&)$/i.test(text)
  );
}

/** Some meetings run the names on after a title in capitals: "A TITLE. A. Uno, Institute". */
function splitRunIn(lines: Line[], title: Line): void {
  const [, typed] = /^([^a-z]{15,}?[A-Z)]{2}\.)\s+(?=\p{Lu}(\.|\p{Ll}))/u.exec(title.text) ?? [];
  if (!typed || !leadingNames(withMarks(title.text.slice(typed.length)))) return;
  const markup = withoutStart(title.markup, typed.replace(/\s/g, "").length);
  lines.splice(lines.indexOf(title) + 1, 0, { ...title, markup, text: markedText(markup), size: 0, style: "" });
  Object.assign(title, { markup: typed.slice(0, -1), text: typed });
}

/** Takes them off the front of the paragraphs. With `hasTitle`, only a byline is looked for. */
export function takeFrontMatter(paragraphs: Paragraph[], notes: Notes, hasTitle = false): FrontMatter {
  const lines = leadingLines(paragraphs);
  for (const line of hasTitle ? [] : lines.slice(0, 3)) splitRunIn(lines, line);
  const { found, isGuess } = hasTitle ? { found: [], isGuess: false } : findTitle(lines);
  const start = lines.findLastIndex((line) => found.includes(line)) + 1;
  const byline: Line[] = [];
  let skipped = 0;
  for (const [index, line] of lines.entries()) {
    if (found.includes(line) || (hasTitle && line.markup.startsWith("#") && byline.length === 0)) continue;
    const hasNames = byline.length > 0;
    // Names after the last affiliation with nothing to follow are more likely a heading.
    const isHeading =
      hasNames &&
      line === lines.at(-1) &&
      isNames(line) &&
      !isMarkedNames(line) &&
      !isNames(byline.at(-1) ?? line) &&
      (isBold(line.markup) || /^#|^heading/.test(line.style ?? line.markup));
    const isShortPlace =
      hasNames &&
      skipped === 0 &&
      isNames(byline.at(-1) ?? line) &&
      wordCount(line.text) < 9 &&
      !/^\p{Ll}| \p{Ll}{4}/u.test(line.text) &&
      !isBold(line.markup) &&
      !/^#|^heading/.test(line.style || line.markup) &&
      !soundsLikeHeader(line.text) &&
      !/\b(19|20)\d\d\b/.test(line.text);
    if (
      !isHeading &&
      (belongsToByline(line, hasNames) || isShortPlace) &&
      !(index < start && soundsLikeHeader(line.text))
    ) {
      byline.push(line);
      skipped = 0;
    } else if (index >= start && ++skipped > (hasNames ? 1 : 3)) break;
  }

  const last = lines.findLastIndex((line) => found.includes(line) || byline.includes(line));
  for (const line of lines.slice(0, last + 1))
    if (!found.includes(line) && !byline.includes(line)) notes.leftOut(plainText(line.markup.replace(/^#+ /, "")));
  notes.structure.push(
    ...lines.slice(0, last + 1).map(({ label, typed }) => (label && takeLabel(typed, LABELS[label])?.label) ?? ""),
  );
  const lastAt = lines[last]?.at ?? -1;
  const taken = lines.slice(0, last + 1).filter(({ at }) => at === lastAt).length;
  const shared = paragraphs[lastAt];
  const remainder = shared ? remainderOf(shared, taken) : [];
  const reader = new MarkupLines();
  return {
    title: withoutEmphasis(oneLine(found.map(titlePart).join(""))),
    isTitleGuessed: isGuess,
    byline: byline.flatMap(({ markup, label, opens }) =>
      reader.read(markup, { role: label === "title" ? undefined : label, opens }),
    ),
    rest: [
      ...paragraphs.slice(0, Math.max(0, lastAt)).flatMap((paragraph) => blocksIn(paragraph)),
      ...remainder,
      ...paragraphs.slice(lastAt + 1),
    ],
  };
}

/** The pictures and other blocks that stood among the front matter. */
function blocksIn(paragraph: Paragraph): Paragraph[] {
  return (
    paragraph.cells?.flat(2).flatMap(blocksIn) ?? (IS_BLOCK.test(withoutSizes(paragraph.markup)) ? [paragraph] : [])
  );
}

/** What is left of a paragraph or a table whose first lines were front matter. */
function remainderOf(paragraph: Paragraph, taken: number): Paragraph[] {
  const lines = linesOf(paragraph, 0).slice(taken);
  if (paragraph.cells) return [...blocksIn(paragraph), ...lines.map(({ typed, style }) => ({ markup: typed, style }))];
  return lines.length > 0 ? [{ markup: lines.map(({ typed }) => typed).join(BREAK) }] : [];
}
