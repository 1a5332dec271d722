// An abstract as every reader gets it: on the site, beside a review and in the book.

import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { type Html, renderLine } from "@/lib/core/markup/html";
import { ENGLISH_WORDS } from "@/lib/core/markup/words";
import { type Byline, markAffiliations } from "@/lib/core/text/byline";
import { fullName } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import type { Conference, ContributionFormat, Prisma } from "@/lib/platform/db/client";
import { withNumberedFigures } from "./blinding";
import {
  type CaptionWords,
  filePath,
  type ParsedAbstract,
  parseFields,
  type RenderedAbstract,
  renderFields,
} from "./render";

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
  references: true,
  acknowledgement: true,
  keywords: true,
  kind: { select: { name: true, format: true } },
  authors: authorsSelect,
  files: { where: { purpose: "figure", isCurrent: true }, select: { fileId: true, name: true } },
} satisfies Prisma.SubmissionSelect;

export type AbstractRow = Prisma.SubmissionGetPayload<{ select: typeof abstractSelect }>;
export type BylineAuthor = { name: string; ref: string; isPresenter: boolean; affiliations: string[] };

export type AbstractView = RenderedAbstract & {
  number: number;
  kind: { name: string; format: ContributionFormat };
  /** Null for a reader who may not learn the authors. */
  byline: Byline<BylineAuthor> | null;
  keywords: string[];
  /** The keywords as one line, with their maths set. */
  keywordLine: Html;
};

type Setting = Pick<Conference, "slug" | "locale">;

export function captionWords(conference: Pick<Conference, "locale">): CaptionWords {
  const t = translator(pickLocale(conference.locale));
  const keys = Object.keys(ENGLISH_WORDS) as (keyof CaptionWords)[];
  return Object.fromEntries(keys.map((key) => [key, t(`markup.words.${key}`)])) as CaptionWords;
}

export function parseAbstract(
  row: AbstractRow,
  conference: Setting,
  refusedFormulas?: ReadonlySet<string>,
): ParsedAbstract {
  return parseFields(row, row.files, captionWords(conference), refusedFormulas);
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
  given: AbstractRow,
  conference: Setting,
  { blind = false, parsed: known }: { blind?: boolean; parsed?: ParsedAbstract } = {},
): AbstractView {
  const row = blind ? { ...given, ...withNumberedFigures(given.body, given.files) } : given;
  const parsed = (!blind && known) || parseAbstract(row, conference);
  const figures = row.files.map(({ fileId, name }) => ({ name, url: filePath(conference.slug, fileId) }));
  const rendered = renderFields(parsed, figures, captionWords(conference), `a${row.number}`);
  return {
    ...rendered,
    number: row.number,
    kind: row.kind,
    keywords: row.keywords,
    keywordLine: renderLine(row.keywords.join(", ")),
    byline: blind ? null : bylineOf(row.authors),
    funding: blind ? null : rendered.funding,
  };
}
