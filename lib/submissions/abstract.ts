// An abstract as every reader gets it: on the site, beside a review and in the book.
import type { Conference, ContributionFormat, Prisma } from "@/lib/db/client";
import { pickLocale } from "@/lib/i18n/locales";
import { translator } from "@/lib/i18n/translate";
import { documentHtml, type Html, inlinesHtml } from "@/lib/markup/html";
import { parseDocument, parseLine } from "@/lib/markup/parse";
import { inlineText } from "@/lib/markup/plain";
import type { Document, Line } from "@/lib/markup/tree";
import { nameFields } from "@/lib/people/records";
import { type Byline, markAffiliations } from "@/lib/text/byline";
import { fullName } from "@/lib/text/names";

export const authorsSelect = {
  select: {
    printedName: true,
    affiliations: true,
    isPresenter: true,
    person: { select: { id: true, ref: true, ...nameFields } },
  },
  orderBy: { position: "asc" },
} satisfies Prisma.Submission$authorsArgs;

export const abstractSelect = {
  id: true,
  number: true,
  title: true,
  body: true,
  acknowledgement: true,
  keywords: true,
  kind: { select: { name: true, format: true } },
  authors: authorsSelect,
} satisfies Prisma.SubmissionSelect;

export type AbstractRow = Prisma.SubmissionGetPayload<{ select: typeof abstractSelect }>;
export type BylineAuthor = { name: string; ref: string; isPresenter: boolean; affiliations: string[] };
export type ParsedAbstract = { title: Line; text: Document; funding: Line | null };

export type AbstractView = {
  number: number;
  title: Html;
  plainTitle: string;
  kind: { name: string; format: ContributionFormat };
  /** Null for a reader who may not learn the authors. */
  byline: Byline<BylineAuthor> | null;
  body: Html;
  funding: Html | null;
  keywords: string[];
};

type Setting = Pick<Conference, "slug" | "locale">;

export function parseAbstract(
  row: Pick<AbstractRow, "title" | "body" | "acknowledgement">,
  conference: Setting,
): ParsedAbstract {
  const t = translator(pickLocale(conference.locale));
  return {
    title: parseLine(row.title, row.body),
    text: parseDocument(row.body, { words: { table: t("markup.table"), figure: t("markup.figure") } }),
    funding: row.acknowledgement ? parseLine(row.acknowledgement, row.body) : null,
  };
}

export function bylineOf(authors: AbstractRow["authors"]): Byline<BylineAuthor> {
  return markAffiliations(
    authors.map(({ person, printedName, affiliations, isPresenter }) => ({
      name: printedName ?? fullName(person),
      ref: person.ref,
      isPresenter,
      affiliations,
    })),
  );
}

/** `blind` leaves out all that names the authors. */
export function abstractView(
  row: AbstractRow,
  conference: Setting,
  { blind = false }: { blind?: boolean } = {},
): AbstractView {
  const { title, text, funding } = parseAbstract(row, conference);
  return {
    number: row.number,
    title: inlinesHtml(title.children),
    plainTitle: inlineText(title.children),
    kind: row.kind,
    byline: blind ? null : bylineOf(row.authors),
    body: documentHtml(text, { idPrefix: `a${row.number}` }),
    funding: funding && !blind ? inlinesHtml(funding.children) : null,
    keywords: row.keywords,
  };
}
