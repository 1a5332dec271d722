import { z } from "zod";
import { orNotFound } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { listKinds, listTopics, listTracks } from "@/lib/features/conferences/queries";
import { getPublicProgramme } from "@/lib/features/programme/queries/views";
import { ITEM_KINDS } from "@/lib/features/programme/schema/input";
import { isRegistrationOpen } from "@/lib/features/registration/policy";
import { isCallOpen } from "@/lib/features/submissions/policy/submissions";
import { submissionNumber } from "@/lib/features/submissions/schema/status";
import { LISTED_CONFERENCES, publicSubmissions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { ConferenceStatus, ContributionFormat, db, type Prisma, ReviewMode } from "@/lib/platform/db/client";
import { CONFERENCE, type Endpoint, instant, named } from "../endpoint";
import { NUMBER_KEY, pageOf, pageQuery, readPage, TEXT_KEY } from "../paging";

const text = z.string();
const span = { start: text, end: text.nullable() };

const summary = z.object({
  slug: text,
  name: text,
  status: z.enum(ConferenceStatus),
  city: text,
  country: text.nullable(),
  timeZone: text,
  startDate: text,
  endDate: text,
});

const conference = summary.extend({
  description: text,
  callOpen: z.boolean(),
  registrationOpen: z.boolean(),
  submissionDeadline: instant.nullable(),
  reviewMode: z.enum(ReviewMode),
  kinds: z.array(named.extend({ format: z.enum(ContributionFormat), minutes: z.int() })),
  tracks: z.array(named),
  topics: z.array(named),
});

export const abstractText = z.object({
  number: z.int(),
  title: text,
  body: text.describe("Markdown with TeX maths, as typed."),
  references: text,
  keywords: z.array(text),
});

export const byline = z.array(z.object({ name: text, affiliations: z.array(text), isPresenter: z.boolean() }));
const abstract = abstractText.extend({ kind: text, track: text.nullable(), authors: byline });

const talk = z.object({
  ...span,
  number: z.int(),
  title: text,
  kind: text,
  authors: z.array(z.object({ fullName: text, isPresenter: z.boolean() })),
});
const item = z.object({
  ...span,
  id: text,
  kind: z.enum(ITEM_KINDS),
  title: text,
  room: text,
  where: text,
  chair: text.nullable(),
  talks: z.array(talk),
  cancelled: z.array(talk).describe("Talks that were cancelled after the programme was released."),
});

export async function readAbstracts(
  where: Prisma.SubmissionWhereInput,
  take: number,
): Promise<z.output<typeof abstract>[]> {
  const rows = await db().submission.findMany({
    where,
    take,
    orderBy: { number: "asc" },
    include: { kind: true, track: true, authors: { include: { person: true }, orderBy: { position: "asc" } } },
  });
  return rows.map(({ number, title, body, references, keywords, kind, track, authors }) => ({
    ...{ number, title, body, references, keywords, kind: kind.name, track: track?.name ?? null },
    authors: authors.map(({ printedName, person, affiliations, isPresenter }) => ({
      name: printedName ?? fullName(person),
      affiliations,
      isPresenter,
    })),
  }));
}

async function describeConference(scope: Scope): Promise<object> {
  const [kinds, tracks, topics] = await Promise.all([listKinds(scope), listTracks(scope), listTopics(scope)]);
  const open = { callOpen: isCallOpen(scope.conference), registrationOpen: isRegistrationOpen(scope.conference) };
  return { ...scope.conference, ...open, kinds, tracks, topics };
}

export const PUBLIC: Endpoint[] = [
  {
    id: "listConferences",
    method: "GET",
    path: "/conferences",
    summary: "Public and archived conferences, by slug.",
    query: pageQuery,
    reply: pageOf(summary),
    answer: ({ query }) =>
      readPage(
        query,
        TEXT_KEY,
        (gt, take) =>
          db().conference.findMany({
            where: { ...LISTED_CONFERENCES, slug: { gt } },
            orderBy: { slug: "asc" },
            take,
          }),
        ({ slug }) => slug,
      ),
  },
  {
    id: "getConference",
    method: "GET",
    path: CONFERENCE,
    summary: "A conference, with the ids of its kinds of contribution, tracks and topics.",
    reply: conference,
    answer: async ({ enter }) => describeConference(await enter()),
  },
  {
    id: "getProgramme",
    method: "GET",
    path: `${CONFERENCE}/programme`,
    summary: "The released programme. Times are wall-clock times in the conference's zone.",
    reply: z.object({ timeZone: text, days: z.array(z.object({ date: text, items: z.array(item) })) }),
    async answer({ enter }) {
      const scope = await enter();
      return { timeZone: scope.conference.timeZone, days: await getPublicProgramme(scope) };
    },
  },
  {
    id: "listAbstracts",
    method: "GET",
    path: `${CONFERENCE}/abstracts`,
    summary: "Accepted abstracts, once the programme or the book is public.",
    query: pageQuery,
    reply: pageOf(abstract),
    async answer({ enter, query }) {
      const where = publicSubmissions((await enter()).conference.id);
      return readPage(
        query,
        NUMBER_KEY,
        (gt, take) => readAbstracts({ ...where, number: { gt } }, take),
        ({ number }) => number,
      );
    },
  },
  {
    id: "getAbstract",
    method: "GET",
    path: `${CONFERENCE}/abstracts/{number}`,
    summary: "One public abstract.",
    reply: abstract,
    async answer({ enter, params }) {
      const where = publicSubmissions((await enter()).conference.id);
      return orNotFound((await readAbstracts({ ...where, number: submissionNumber(params.number ?? "") }, 1))[0]);
    },
  },
];
