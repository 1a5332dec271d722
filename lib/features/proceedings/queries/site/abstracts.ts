// Abstracts as the public site shows them.

import { id, listQuery, orNull } from "@/lib/core/errors/fields";
import { orNotFound } from "@/lib/core/errors/refusal";
import type { Locale } from "@/lib/core/i18n/locales";
import { type Html, renderLine } from "@/lib/core/markup/html";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { compareByAuthors } from "@/lib/features/proceedings/internal/order";
import type { Catalogue } from "@/lib/features/proceedings/schema/catalogue";
import { summaryOf } from "@/lib/features/proceedings/schema/site";
import { type Slot, slotsOf } from "@/lib/features/proceedings/schema/slots";
import { latestRelease } from "@/lib/features/programme/queries/releases";
import { describeTimetable } from "@/lib/features/programme/queries/views";
import {
  type AbstractView,
  abstractSelect,
  abstractView,
  authorsSelect,
} from "@/lib/features/submissions/schema/abstract";
import { containingTerms } from "@/lib/features/submissions/schema/search";
import { submissionNumber } from "@/lib/features/submissions/schema/status";
import { ACCEPTED, publicSubmissions, publishedEditions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { type ContributionFormat, db, type Prisma } from "@/lib/platform/db/client";
import { type Paged, paged } from "@/lib/platform/db/paging";
import { searchWords } from "@/lib/platform/db/search";
import { publishedCatalogue } from "../catalogue";

export type AbstractSummary = { number: number; title: Html; format: ContributionFormat; authors: string[] };
export type PublicAbstract = { abstract: AbstractView; summary: string; slot: Slot | null; printed: Catalogue | null };

const FORMAT_ORDER: ContributionFormat[] = ["invited", "talk", "poster"];

const summarySelect = {
  number: true,
  title: true,
  kind: { select: { format: true } },
  authors: authorsSelect,
} as const;
type SummaryRow = Prisma.SubmissionGetPayload<{ select: typeof summarySelect }>;

const inOrder = (a: SummaryRow, b: SummaryRow): number =>
  FORMAT_ORDER.indexOf(a.kind.format) - FORMAT_ORDER.indexOf(b.kind.format) ||
  compareByAuthors(a, b) ||
  a.number - b.number;

function summarise({ number, title, kind, authors }: SummaryRow): AbstractSummary {
  return {
    number,
    title: renderLine(title),
    format: kind.format,
    authors: authors.map(({ person }) => fullName(person)),
  };
}

export async function listPublicAbstracts(
  scope: Scope,
  only: Prisma.SubmissionWhereInput = {},
): Promise<AbstractSummary[]> {
  const where = { AND: [publicSubmissions(scope.conference.id), only] };
  return (await db().submission.findMany({ where, select: summarySelect })).sort(inOrder).map(summarise);
}

/** The index holds mail addresses too, so it only narrows the search: what is shown decides. */
async function matching(
  conferenceId: string,
  where: Prisma.SubmissionWhereInput,
  words: string[],
): Promise<SummaryRow[]> {
  const candidates = await db().submission.findMany({
    where: { ...where, ...containingTerms(words, conferenceId) },
    select: { ...summarySelect, body: true, keywords: true },
  });
  return candidates.filter(({ title, body, keywords, authors }) => {
    const bylines = authors.flatMap(({ person, printedName, affiliations }) => [
      fullName(person),
      printedName,
      ...affiliations,
    ]);
    const shown = fold([title, body, ...keywords, ...bylines].join(" "));
    return words.every((word) => shown.includes(word));
  });
}

export async function searchPublicAbstracts(scope: Scope, query: unknown): Promise<Paged<AbstractSummary>> {
  const { q, page, track } = listQuery.extend({ track: orNull(id).catch(null) }).parse(query);
  const words = searchWords(fold(q).replace(/["“”]/g, " "));
  const where = { ...publicSubmissions(scope.conference.id), trackId: track ?? undefined };
  const rows = (
    words.length > 0
      ? await matching(scope.conference.id, where, words)
      : await db().submission.findMany({ where, select: summarySelect })
  ).sort(inOrder);
  return paged(page, Promise.resolve(rows.length), async ({ skip, take }) =>
    rows.slice(skip, skip + take).map(summarise),
  );
}

/** When and where the published programme has these talks. */
export async function publicSlots(scope: Scope, numbers: number[], locale: Locale): Promise<Map<number, Slot>> {
  const conferenceId = scope.conference.id;
  const [release, talks] = await Promise.all([
    latestRelease(conferenceId),
    db().submission.findMany({ where: { conferenceId, number: { in: numbers } }, select: { id: true } }),
  ]);
  const ids = new Set(talks.map((talk) => talk.id));
  const items = (release?.timetable ?? []).filter((item) =>
    item.talks.some(({ submissionId }) => ids.has(submissionId)),
  );
  return slotsOf(items.length > 0 ? await describeTimetable(scope, items) : [], locale);
}

export async function getPublicAbstract(scope: Scope, wanted: string, locale: Locale): Promise<PublicAbstract> {
  const number = submissionNumber(wanted);
  const where = { ...publicSubmissions(scope.conference.id), number };
  const [row, slots, printed] = await Promise.all([
    db().submission.findFirst({ where, select: abstractSelect }).then(orNotFound),
    publicSlots(scope, [number], locale),
    publishedCatalogue(scope, number),
  ]);
  return {
    abstract: abstractView(row, scope.conference),
    summary: summaryOf(row.body),
    slot: slots.get(number) ?? null,
    printed,
  };
}

/** The title of a contribution that was once public and is now cancelled. Books, calendars and DOIs still link to its page. */
export async function findCancelledTitle(scope: Scope, wanted: string): Promise<string | null> {
  const [conferenceId, number] = [scope.conference.id, submissionNumber(wanted)];
  const where = { conferenceId, number, releasedDecision: { not: null }, NOT: ACCEPTED };
  const row = await db().submission.findFirst({ where, select: { id: true, title: true } });
  if (!row) return null;
  const timetable = { array_contains: [{ talks: [{ submissionId: row.id }] }] };
  const [releases, entries] = await Promise.all([
    db().programmeRelease.count({ where: { conferenceId, timetable } }),
    db().bookEntry.count({ where: { number, edition: publishedEditions(conferenceId) } }),
  ]);
  return releases + entries > 0 ? row.title : null;
}
