// People as the public sees them. Nothing here selects a mail address.

import { listQuery } from "@/lib/core/errors/fields";
import { orNotFound } from "@/lib/core/errors/refusal";
import { type Html, renderLine } from "@/lib/core/markup/html";
import { compareNames, type Named } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import { inIndexOrder, peopleMatching } from "@/lib/features/people/schema";
import { presentersOf } from "@/lib/features/submissions/schema/presenters";
import { PUBLIC_COMMITTEES, PUBLIC_SPEAKERS, publicPeople, publicSubmissions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { type Paged, paged } from "@/lib/platform/db/paging";
import { type AbstractSummary, listPublicAbstracts } from "./abstracts";

export type PublicPerson = Named & { ref: string; affiliation: string };
type Portrait = { biography: string; photoId: string | null };
export type Speaker = PublicPerson & Portrait & { talks: { number: number; title: Html }[] };
export type PersonPage = PublicPerson &
  Portrait & { orcid: string | null; committees: string[]; abstracts: AbstractSummary[] };

const PER_PAGE = 300;
const personFields = { ref: true, affiliation: true, ...nameFields } as const;
const speakerProfile = { where: PUBLIC_SPEAKERS, select: { biography: true, photoId: true } } as const;
const NO_PORTRAIT: Portrait = { biography: "", photoId: null };

export async function searchPublicPeople(scope: Scope, query: unknown): Promise<Paged<PublicPerson>> {
  const { q, page } = listQuery.parse(query);
  const where = { ...publicPeople(scope.conference.id), AND: peopleMatching(q) };
  const fetch = (window: object): Promise<PublicPerson[]> =>
    db().person.findMany({ where, select: personFields, orderBy: inIndexOrder(), ...window });
  return paged(page, db().person.count({ where }), fetch, PER_PAGE);
}

/** The `ref` returned differs from the one asked for when that record was merged into this one. */
export async function getPublicPerson(scope: Scope, ref: string): Promise<PersonPage> {
  const memberships = { where: { committee: PUBLIC_COMMITTEES }, select: { committee: { select: { name: true } } } };
  const select = { id: true, orcid: true, ...personFields, memberships, speakerProfile };
  const find = (named: Prisma.PersonWhereInput): Promise<Prisma.PersonGetPayload<{ select: typeof select }> | null> =>
    db().person.findFirst({ where: { ...publicPeople(scope.conference.id), ...named }, select });
  const {
    id,
    memberships: seats,
    speakerProfile: portrait,
    ...person
  } = orNotFound((await find({ ref })) ?? (await find({ formerRefs: { has: ref } })));
  return {
    ...person,
    ...(portrait ?? NO_PORTRAIT),
    committees: seats.map(({ committee }) => committee.name),
    abstracts: await listPublicAbstracts(scope, { authors: { some: { personId: id } } }),
  };
}

/** Those who are announced, and whoever presents a published invited talk. A title waits until its abstract is public. */
export async function listPublicSpeakers({ conference }: Scope): Promise<Speaker[]> {
  const talks = await db().submission.findMany({
    where: { ...publicSubmissions(conference.id), kind: { format: "invited" } },
    select: {
      number: true,
      title: true,
      authors: { select: { personId: true, isPresenter: true }, orderBy: { position: "asc" } },
    },
    orderBy: { number: "asc" },
  });
  const presenterIds = (talk: (typeof talks)[number]): string[] =>
    presentersOf(talk.authors).map(({ personId }) => personId);
  const people = await db().person.findMany({
    where: {
      conferenceId: conference.id,
      OR: [{ id: { in: talks.flatMap(presenterIds) } }, { speakerProfile: PUBLIC_SPEAKERS }],
    },
    select: { id: true, ...personFields, speakerProfile },
  });
  return people.sort(compareNames).map(({ id, speakerProfile: portrait, ...person }) => ({
    ...person,
    ...(portrait ?? NO_PORTRAIT),
    talks: talks
      .filter((talk) => presenterIds(talk).includes(id))
      .map(({ number, title }) => ({ number, title: renderLine(title) })),
  }));
}
