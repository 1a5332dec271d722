// The last step of reading either kind of file: fills the fields, and checks them against the source.

import { escapeMarkup } from "../notation";
import { parseDocument, parseLine } from "../parse";
import type { Target } from "../reading";
import { takeCommands } from "../tex/scan";
import type { Block, Formula, Inline } from "../tree";
import { runsOf } from "../walk";
import { takeFootLines, takeOpeningLines } from "./byline/foot";
import { MarkupLines } from "./byline/footnotes";
import { soundsLikeFunding } from "./byline/lexicon";
import type { BylineLine } from "./byline/line";
import { readByline } from "./byline/read";
import { notePrintedCommands, noteSectionNumbers, noteStrayReferences, scripted } from "./changes";
import { findLost, spelledOut, tokensOf } from "./conservation";
import { takeFrontMatter } from "./front-matter";
import type { Manuscript, Notes, Picture } from "./manuscript";
import { type Numbered, noteChangedNumbers } from "./numbers";
import { oneLine, type Paragraph, plainText } from "./paragraphs";
import { MAX_FUNDING_LENGTH, readSections } from "./sections";

/** What a converter has found. A title or a byline that the file does not name is looked for in the paragraphs. */
export type Converted = {
  title?: string;
  byline?: BylineLine[];
  keywords?: string[];
  references?: string[];
  funding?: string[];
  /** Definitions that the body needs. */
  declarations?: string;
  /** Counters that are set before the body begins. */
  counters?: string;
  /** A page’s header, where some put the title. */
  header?: Paragraph[];
  paragraphs: Paragraph[];
  /** Is given each paragraph that is no front matter. */
  asBodyText?: (paragraph: Paragraph) => Paragraph;
  pictures: Picture[];
  /** The source's visible text, found without the converter. */
  visible: string[];
  /** The numbers of list items and theorems, counted without the converter. */
  numbered: Numbered[];
  /** A formula's letters and numbers, counted as `visible` counts them. */
  spell: (formula: Formula) => string;
  /** Whether the numbers of captions and citations are typed in the source, as in Word. */
  hasTypedNumbers: boolean;
};

const MAX_TITLE_LENGTH = 500;
const MAX_LOST_NOTES = 30;
const MAX_COLOURED = 8;

/** What a reader sees of the fields, and the faults that the editor will show in them. */
function readBack(
  manuscript: Omit<Manuscript, "notes">,
  { spell, numbered, hasTypedNumbers }: Converted,
  notes: Notes,
): string[] {
  const { title, body, references, acknowledgement, keywords, authors, pictures } = manuscript;
  const text = (node: Inline): string => {
    if (node.type === "math") return ` ${spell(node.formula)} `;
    if (node.type === "footnote") return ` ${node.children.map(text).join("")} `;
    if (node.type === "link") return node.children.map(text).join("");
    if (node.type === "styled")
      return node.style === "superscript" || node.style === "subscript"
        ? scripted(node.children.map(text).join(""), node.style)
        : node.children.map(text).join("");
    if (node.type === "pointer") return hasTypedNumbers ? node.text : " ";
    return node.type === "break"
      ? " "
      : node.type === "broken"
        ? ` ${spell({ tex: node.source, typst: "", mathml: { tag: "mi", attributes: {}, children: [node.source] } })} `
        : node.text;
  };
  const labels = new Map<string, Target>();
  const document = parseDocument(body, { references, labels, figures: pictures.map(({ name }) => name) });
  const lines = [title, acknowledgement, ...keywords].map((line) => parseLine(line));
  const problems = [...lines, document].flatMap((part) => part.problems).filter(({ code }) => code !== "missingAlt");
  for (const { code, detail } of problems)
    if (
      !notes.all().some((note) => note.detail === detail && note.code !== "problem") &&
      !(code === "unknownCitation" && notes.all().some((note) => note.code === "bibliography"))
    )
      notes.add("problem", detail, code);

  noteStrayReferences(body, labels, notes);
  noteSectionNumbers(body, notes);
  noteChangedNumbers(numbered, document.blocks, notes);

  const extras = (blocks: Block[]): string[] =>
    blocks.flatMap((block) => {
      if (block.type === "list") return extras(block.items.flat());
      if (block.type === "statement" || block.type === "quote") return extras(block.children);
      if (block.type === "equation") return block.rows.map(({ tag }) => (tag ?? []).map(text).join(""));
      return hasTypedNumbers && "caption" in block ? (block.caption?.label ?? []) : [];
    });
  const runs = [...runsOf(document.blocks), ...[...document.references, ...lines].map(({ children }) => children)];
  return [
    ...authors.flatMap(({ givenName, familyName }) => `${givenName} ${familyName}`),
    ...runs.map((run) => run.map(text).join("")),
    ...extras(document.blocks),
    // These are read as citations, though the source has them as text.
    ...((!hasTypedNumbers && references && body.match(/\[\d\d?(, ?\d\d?)*\]/g)) || []),
    ...(hasTypedNumbers ? document.references.map(({ number }) => String(number)) : []),
  ];
}

export function assemble(converted: Converted, notes: Notes): Manuscript {
  const isNamed = converted.title !== undefined && converted.byline !== undefined;
  const leading = isNamed ? null : takeFrontMatter(converted.paragraphs, notes, converted.title !== undefined);
  const isEmpty = leading?.title === "" && leading.byline.length === 0;
  const front =
    isEmpty && converted.header ? { ...takeFrontMatter(converted.header, notes), rest: leading.rest } : leading;
  const titled = takeCommands(oneLine(converted.title ?? front?.title ?? ""), "footnote");
  const titleNotes = titled.found.map(({ content }) => content);
  const isFunding = (note: string): boolean =>
    soundsLikeFunding(note) || !/@|\b(is|are) with\b|universi|institut/i.test(note);
  const others = titleNotes
    .filter((note) => !isFunding(note))
    .flatMap((note) => new MarkupLines().read(note, { role: "footnote" }));
  const opening = front
    ? { lines: front.byline, rest: front.rest }
    : takeOpeningLines(converted.byline ?? [], converted.paragraphs);
  const head = [...(converted.byline ?? []), ...opening.lines, ...others];
  const foot = takeFootLines(head, opening.rest);
  const byline = readByline([...head, ...foot.lines], notes);

  const funding: string[] = [];
  for (const note of [
    ...titleNotes.filter(isFunding),
    ...byline.funding.map(escapeMarkup),
    ...(converted.funding ?? []),
  ]) {
    if ([...funding, note].join(" ").length < MAX_FUNDING_LENGTH) funding.push(oneLine(note));
    else notes.leftOut(plainText(note));
  }
  const sections = readSections(
    foot.rest.map(converted.asBodyText ?? ((paragraph) => paragraph)),
    notes,
    funding.join(" ").length,
  );
  const typedTitle = oneLine(titled.rest).replace(
    /\s*(\\\*|\\textsuperscript\{(\\\*|[†‡])\}|\$\^\{?(\*|\\star|\\ast)\}?\$)$/,
    (mark) => (titled.rest.split("*").length > 2 || /[A-Z]\\\*$/.test(titled.rest) ? mark : ""),
  );
  const title = typedTitle.length > MAX_TITLE_LENGTH ? "" : typedTitle;
  const manuscript = {
    title,
    authors: byline.authors,
    bylineSource: byline.source,
    body: [converted.counters, title ? "" : typedTitle, sections.body, converted.declarations]
      .filter(Boolean)
      .join("\n\n"),
    references: [...(converted.references ?? []), ...sections.references].join("\n"),
    acknowledgement: [...funding, ...sections.funding].join(" ").trim(),
    keywords: [...new Set([...(converted.keywords ?? []), ...sections.keywords])],
    pictures: converted.pictures,
  };

  if (!title) notes.add("noTitle");
  else if (front?.isTitleGuessed) notes.add("guessedTitle");
  if (byline.authors.length === 0) notes.add("noAuthors");
  else if (byline.isGuess || opening.lines.length > 0) notes.add("guessedByline");
  const unsure = byline.authors.filter(
    ({ givenName }) => givenName.split(" ").filter((word) => /\p{L}{2}/u.test(word)).length > 1,
  );

  const kept = readBack(manuscript, converted, notes);
  const details = notes.details.filter((text) => /[\p{L}\p{N}]/u.test(text));
  if (details.length > 0) notes.add("details", details.join("; "));
  const running = kept.join(" ");
  const coloured = [...new Set(notes.coloured)].filter((text) => running.includes(text.slice(0, 3)));
  if (coloured.length > 0) notes.add("colour", coloured.filter(Boolean).slice(0, MAX_COLOURED).join(" … ") || "…");
  if (!converted.hasTypedNumbers) notePrintedCommands(kept, converted.visible, notes);
  const known = new Set([...kept, ...notes.structure].flatMap(tokensOf));
  for (const text of new Set(notes.margins))
    if (tokensOf(text).some((token) => /\D{3}/.test(token) && !known.has(token))) notes.leftOut(text);
  // A drawing's labels mix words and formulas, so they are counted by letter.
  const quoted = notes
    .all()
    .flatMap(({ code, detail }) =>
      code === "drawing"
        ? spelledOut(detail)
        : /^(leftOut|comment|condition|details|address)$/.test(code)
          ? detail
          : [],
    );
  const lost = findLost(converted.visible, [...kept, ...notes.structure, ...quoted]);
  for (const passage of [...lost.slice(0, MAX_LOST_NOTES), lost.slice(MAX_LOST_NOTES).join(" … ")])
    if (passage) notes.add("lost", passage);
  if (unsure.length > 0)
    notes.add("checkNames", unsure.map(({ givenName, familyName }) => `${givenName} ${familyName}`).join(", "));
  return { ...manuscript, notes: notes.all() };
}
