import type { Scope } from "@/lib/access/scope";
import { type ContributionFormat, db, type Prisma } from "@/lib/db/client";
import { found } from "@/lib/errors/refusal";
import { type Html, renderLine } from "@/lib/markup/html";
import { nameFields } from "@/lib/people/records";
import { latestRelease } from "@/lib/programme/releases";
import { type AbstractView, abstractSelect, abstractView, authorsSelect } from "@/lib/submissions/abstract";
import { publicSubmissions } from "@/lib/submissions/policy";
import { submissionNumber } from "@/lib/submissions/status";
import { compareNames, fullName, type Named } from "@/lib/text/names";

export type SiteParts = {
  programme: boolean;
  abstracts: boolean;
  people: boolean;
  committees: boolean;
  venue: boolean;
  book: boolean;
};
export type AbstractSummary = {
  number: number;
  title: Html;
  format: ContributionFormat;
  authors: string[];
  affiliation: string;
};
export type TalkTime = { date: string; start: string; end: string | null; itemId: string; session: string };
export type PublicPerson = Named & { ref: string; affiliation: string };

const publishedEdition = { publishedAt: { not: null } };

function publicPeople(conferenceId: string): Prisma.PersonWhereInput {
  return {
    conferenceId,
    OR: [
      { authorships: { some: { submission: publicSubmissions(conferenceId) } } },
      { memberships: { some: { committee: { isPublic: true } } } },
    ],
  };
}

/** Which pages have something to show. */
export async function getSiteParts(scope: Scope): Promise<SiteParts> {
  const committees = { where: { isPublic: true, members: { some: {} } } };
  const { _count: count } = await db().conference.findUniqueOrThrow({
    where: { id: scope.conference.id },
    select: {
      _count: {
        select: { programmeReleases: true, places: true, committees, bookEditions: { where: publishedEdition } },
      },
    },
  });
  const abstracts = count.programmeReleases + count.bookEditions > 0;
  return {
    programme: count.programmeReleases > 0,
    abstracts,
    people: abstracts,
    committees: count.committees > 0,
    venue: count.places > 0,
    book: count.bookEditions > 0,
  };
}

/** By first author, then by the authors after them. */
export function compareByAuthors(a: { authors: { person: Named }[] }, b: { authors: { person: Named }[] }): number {
  for (const [index, { person }] of a.authors.entries()) {
    const other = b.authors[index]?.person;
    const order = other ? compareNames(person, other) : 1;
    if (order !== 0) return order;
  }
  return a.authors.length - b.authors.length;
}

export async function listPublicAbstracts(
  scope: Scope,
  only: Prisma.SubmissionWhereInput = {},
): Promise<AbstractSummary[]> {
  const rows = await db().submission.findMany({
    where: { AND: [publicSubmissions(scope.conference.id), only] },
    select: { number: true, title: true, kind: { select: { format: true } }, authors: authorsSelect },
    orderBy: { number: "asc" },
  });
  return rows.sort(compareByAuthors).map(({ number, title, kind, authors }) => ({
    number,
    title: renderLine(title),
    format: kind.format,
    authors: authors.map(({ person }) => fullName(person)),
    affiliation: authors[0]?.affiliations[0] ?? "",
  }));
}

export async function getPublicAbstract(
  scope: Scope,
  number: string,
): Promise<{ abstract: AbstractView; time: TalkTime | null }> {
  const conferenceId = scope.conference.id;
  const [row, release] = await Promise.all([
    db()
      .submission.findFirst({
        where: { ...publicSubmissions(conferenceId), number: submissionNumber(number) },
        select: abstractSelect,
      })
      .then(found),
    latestRelease(conferenceId),
  ]);
  const times = (release?.timetable ?? []).flatMap((item) =>
    item.talks
      .filter((talk) => talk.submissionId === row.id)
      .map(({ start, end }) => ({ date: item.date, start, end, itemId: item.id, session: item.title })),
  );
  return { abstract: abstractView(row, scope.conference), time: times[0] ?? null };
}

const personFields = { ref: true, affiliation: true, ...nameFields } as const;

export function listPublicPeople(scope: Scope): Promise<PublicPerson[]> {
  return db().person.findMany({ where: publicPeople(scope.conference.id), select: personFields });
}

export async function getPublicPerson(
  scope: Scope,
  ref: string,
): Promise<PublicPerson & { committees: string[]; abstracts: AbstractSummary[] }> {
  const memberships = { where: { committee: { isPublic: true } }, select: { committee: { select: { name: true } } } };
  const where = { ...publicPeople(scope.conference.id), ref };
  const {
    id,
    memberships: seats,
    ...person
  } = found(await db().person.findFirst({ where, select: { id: true, ...personFields, memberships } }));
  return {
    ...person,
    committees: seats.map(({ committee }) => committee.name),
    abstracts: await listPublicAbstracts(scope, { authors: { some: { personId: id } } }),
  };
}
