// One abstract as Typst, and the order of them all.

import { parseDocument, parseLine, plainBlocks } from "@/lib/core/markup/parse";
import { countWords, inlineText } from "@/lib/core/markup/plain";
import { type Formula, type Line, type Problem, textNode } from "@/lib/core/markup/tree";
import { documentTypst, inlinesTypst } from "@/lib/core/markup/typst";
import { shortByline } from "@/lib/core/text/byline";
import { shortened } from "@/lib/core/text/shorten";
import { bareCitations } from "@/lib/features/proceedings/schema/proof";
import type { Slot } from "@/lib/features/proceedings/schema/slots";
import { bylineOf, captionWords, parseAbstract } from "@/lib/features/submissions/schema/abstract";
import { presentersOf } from "@/lib/features/submissions/schema/presenters";
import type { ParsedAbstract } from "@/lib/features/submissions/schema/render";
import { TypstCode, typstCall } from "@/lib/platform/pdf/source";
import { compareByAuthors } from "../order";
import { storedPath } from "../pictures";
import type { PrintedRow } from "./content";
import { type Fallback, formulasIn } from "./fallback";
import { languageOf } from "./language";
import { type BookStyle, LONGEST_HEAD, wordsOf } from "./project";

export type AbstractSource = {
  row: PrintedRow;
  code: string;
  title: TypstCode;
  plainTitle: string;
  byline: string;
  head: string;
  problems: Problem[];
  words: number;
  bareCitations: string[];
  formulas: Formula[];
};

type Options = Fallback & {
  slot?: Slot;
  /** Says where an offprint is from. */
  source?: string;
};

const plainLine = (text: string): Line => ({ children: [textNode(text)], problems: [] });
const line = ({ children }: Line): TypstCode => new TypstCode(inlinesTypst(children));

function unparsed(row: PrintedRow): ParsedAbstract {
  return {
    title: plainLine(row.title),
    text: { blocks: plainBlocks(`${row.body}\n\n${row.references}`), references: [], problems: [] },
    funding: row.acknowledgement ? plainLine(row.acknowledgement) : null,
  };
}

/** Text that is not an abstract: the preface, an own page, a biography. */
export function proseSource(
  text: string,
  idPrefix: string,
  { conference }: BookStyle,
  { asTyped, refusedFormulas }: Fallback = {},
): { code: TypstCode; problems: Problem[]; formulas: Formula[] } {
  const document = asTyped
    ? { blocks: plainBlocks(text), references: [], problems: [] }
    : parseDocument(text, { words: captionWords(conference), refusedFormulas });
  const code = new TypstCode(documentTypst(document, { idPrefix }));
  return { code, problems: document.problems, formulas: formulasIn(document) };
}

export function abstractSource(
  row: PrintedRow,
  style: BookStyle,
  { slot, asTyped, refusedFormulas, source }: Options = {},
): AbstractSource {
  const { locale, t } = wordsOf(style);
  const lang = languageOf(`${row.title} ${row.body}`, locale);
  const { title, text, funding } = asTyped ? unparsed(row) : parseAbstract(row, style.conference, refusedFormulas);
  const { authors, affiliations } = bylineOf(row.authors);
  const names = authors.map(({ name }) => name);
  const presenters = names.length > 1 ? presentersOf(authors) : [];
  const head = shortened(
    names.length > 3 ? t("proceedings.etAl", { name: names[0] ?? "" }) : names.join(", "),
    LONGEST_HEAD,
  );
  const isInvited = row.kind.format === "invited";
  const speakers = row.authors.flatMap(({ person: { speakerProfile: profile } }, index) =>
    isInvited && profile?.isPublic && profile.biography
      ? [
          {
            name: names[index] ?? "",
            photo: profile.photoId && storedPath(profile.photoId),
            biography: proseSource(profile.biography, `a${row.number}-${index}`, style, { asTyped, refusedFormulas })
              .code,
          },
        ]
      : [],
  );
  const keywords = asTyped
    ? plainLine(row.keywords.join(", "))
    : parseLine(row.keywords.join(", "), "", { refusedFormulas });
  const details = {
    ...{ head, lang, affiliations, speakers },
    number: row.number,
    title: line(title),
    authors: authors.map((author) => ({
      name: author.name,
      marks: author.marks,
      presents: presenters.includes(author),
    })),
    addresses: style.settings.printAddresses ? row.authors.flatMap(({ person }) => person.email ?? []) : [],
    funding: funding && line(funding),
    keywords: row.keywords.length > 0 ? [t("markup.keywords"), line(keywords)] : null,
    when: slot?.when ?? "",
    where: [isInvited ? row.kind.name : slot?.session, slot?.where].filter(Boolean).join(" · "),
    source: source ?? null,
  };
  const figurePath = (wanted: string): string | undefined => {
    const file = row.files.find(({ name }) => name === wanted);
    return file && storedPath(file.fileId);
  };
  const body = documentTypst(text, {
    idPrefix: `a${row.number}`,
    referencesTitle: t("markup.words.references"),
    figurePath,
  });
  return {
    row,
    head,
    code: typstCall("abstract", details, new TypstCode(body)),
    title: lang === locale ? details.title : new TypstCode(`text(lang: "${lang}", ${details.title.code})`),
    plainTitle: inlineText(title.children),
    byline: shortByline(names),
    problems: [...title.problems, ...keywords.problems, ...text.problems, ...(funding?.problems ?? [])],
    words: countWords(text.blocks),
    bareCitations: bareCitations(text),
    formulas: formulasIn(text, title, keywords, funding),
  };
}

const LAST = Number.MAX_SAFE_INTEGER;

/** In the chosen order, each with the heading that the contents put it under. */
export function arranged(
  rows: PrintedRow[],
  style: BookStyle,
  slots: Map<number, Slot>,
): { row: PrintedRow; group: string }[] {
  const placed = rows.map((row) => {
    const slot = slots.get(row.number);
    const [rank = LAST, group] = {
      author: [0, ""] as const,
      programme: [slot?.rank, slot?.session] as const,
      track: [row.track?.position, row.track?.name] as const,
    }[style.settings.order];
    return { row, rank, group: row.kind.format === "invited" ? "" : group };
  });
  const rest = placed.some(({ group }) => group) ? wordsOf(style).t("proceedings.otherAbstracts") : "";
  return placed
    .sort((a, b) => a.rank - b.rank || compareByAuthors(a.row, b.row))
    .map(({ row, group = rest }) => ({ row, group }));
}
