import { isDeepStrictEqual } from "node:util";
import type { Scope } from "@/lib/access/scope";
import { demand, mayOrganize } from "@/lib/access/verdict";
import { defaultKinds } from "@/lib/conferences/commands";
import { DEFAULT_ACCENT } from "@/lib/conferences/schema";
import { db, type Prisma } from "@/lib/db/client";
import { pickLocale } from "@/lib/i18n/locales";
import { statusOf } from "@/lib/submissions/status";
import type { BundleFile } from "./bundle-schema";

const byPosition = { orderBy: { position: "asc" } } as const;
const refOnly = { select: { ref: true } } as const;

const everything = {
  topics: byPosition,
  kinds: byPosition,
  places: byPosition,
  pastEditions: byPosition,
  people: { orderBy: { serial: "asc" } },
  committees: { ...byPosition, include: { members: { ...byPosition, include: { person: refOnly } } } },
  submissions: {
    where: { state: { not: "draft" } },
    orderBy: { number: "asc" },
    include: {
      kind: refOnly,
      authors: { ...byPosition, include: { person: refOnly } },
      topics: { include: { topic: true }, orderBy: { topic: { position: "asc" } } },
    },
  },
  programmeItems: {
    orderBy: { serial: "asc" },
    include: { place: refOnly, chair: refOnly, slots: { ...byPosition, include: { submission: refOnly } } },
  },
} satisfies Prisma.ConferenceInclude;

/** Optional fields are written only when they say something. */
function given<Value>(value: Value | null, usual?: Value): Value | undefined {
  const saysNothing = value === null || value === "" || value === false || isDeepStrictEqual(value, usual ?? []);
  return saysNothing ? undefined : value;
}

export async function exportBundle(scope: Scope): Promise<BundleFile> {
  demand(mayOrganize(scope));
  const all = await db().$transaction(
    (tx) => tx.conference.findUniqueOrThrow({ where: { id: scope.conference.id }, include: everything }),
    {
      isolationLevel: "RepeatableRead",
      timeout: 600_000,
    },
  );
  const { slug, name, city, country, timeZone, startDate, endDate, preface } = all;
  const locale = pickLocale(all.locale);
  const kinds = all.kinds.map(({ ref, name, format, minutes }) => ({ ref, name, format, minutes }));
  const editors = all.people
    .filter((person) => person.editorPosition !== null)
    .sort((a, b) => Number(a.editorPosition) - Number(b.editorPosition));
  return {
    format: "conference-bundle",
    version: 1,
    conference: {
      ...{ slug, name, city, country, timeZone, startDate, endDate, preface },
      topics: all.topics.map((topic) => topic.name),
      editors: editors.map(({ ref }) => ref),
      pastEditions: all.pastEditions.map(({ city, startDate, endDate, url }) => ({
        city,
        startDate,
        endDate,
        url: given(url),
      })),
      description: given(all.description),
      locale: given(locale, "en"),
      accent: given(all.accent, DEFAULT_ACCENT),
      contactEmail: given(all.contactEmail),
    },
    kinds: given(kinds, defaultKinds(locale))?.map(({ ref, ...kind }) => ({ id: ref, ...kind })),
    people: all.people.map(({ ref, givenName, familyName, email, affiliation, country, filingName }) => ({
      id: ref,
      givenName,
      familyName,
      email,
      affiliation: affiliation || null,
      country,
      filingName: given(filingName),
    })),
    committees: all.committees.map(({ name, kind, members, isPublic }) => ({
      name,
      kind,
      members: members.map(({ person, affiliation, isChair }) => ({
        person: person.ref,
        affiliation,
        chair: given(isChair),
      })),
      unlisted: given(!isPublic),
    })),
    places: all.places.map(({ ref, name, purpose, address, latitude, longitude }) => ({
      id: ref,
      name,
      purpose,
      address: given(address),
      latitude: given(latitude),
      longitude: given(longitude),
    })),
    submissions: all.submissions.map((submission) => {
      const { ref, kind, title, body, acknowledgement, authors, keywords, topics } = submission;
      const status = statusOf(submission);
      return {
        ...{ id: ref, kind: kind.ref, title, body, acknowledgement },
        authors: authors.map(({ person, printedName, affiliations, isPresenter }) => ({
          person: person.ref,
          printedName,
          affiliations,
          presenter: given(isPresenter),
        })),
        status: status === "draft" ? undefined : given(status, "accepted"),
        keywords: given(keywords),
        topics: given(topics.map(({ topic }) => topic.name)),
      };
    }),
    programme: all.programmeItems.map(({ kind, title, number, date, start, end, place, slots, room, chair }) => ({
      ...{ kind, title, number, date, start, end, place: place?.ref ?? null },
      talks: slots.map(({ submission }) => submission.ref),
      room: given(room),
      chair: chair?.ref,
    })),
  };
}
