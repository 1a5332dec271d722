// What has changed since the published book was built.

import { contentHash } from "@/lib/core/text/content-hash";
import { fullName } from "@/lib/core/text/names";
import { listPlaces, listSponsors } from "@/lib/features/conferences/queries";
import { FORMATS } from "@/lib/features/conferences/schema";
import { listPublicCommittees } from "@/lib/features/people/queries/committees";
import { withCancelled } from "@/lib/features/programme/queries/views";
import { authorsSelect } from "@/lib/features/submissions/schema/abstract";
import { assertAllowed } from "@/lib/platform/access/permission";
import { acceptedSubmissions, PUBLIC_SPEAKERS, publishedEditions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { loadEditorsDays } from "../internal/book/content";
import { readParts } from "../internal/parts";
import { readBookSettings } from "../internal/settings";
import { mayEditBook } from "../policy";
import type { Entry } from "../schema/catalogue";
import { listEditors } from "./editors";

export const BOOK_PARTS = ["details", "programme", "committees", "texts"] as const;
export type SourceHashes = Record<(typeof BOOK_PARTS)[number], string>;

export type OutdatedAbstract = { number: number; title: string; change: "cancelled" | "added" | "changed" };
export type OutdatedBook = { abstracts: OutdatedAbstract[]; parts: (keyof SourceHashes)[] };

/** All but the abstracts, of which an edition keeps a list. */
export async function readSourceHashes(scope: Scope): Promise<SourceHashes> {
  const { id: conferenceId, name, city, country, startDate, endDate, preface, logoId, accent } = scope.conference;
  const [days, committees, editors, places, sponsors, { version: _, ...settings }, pages, speakers] = await Promise.all(
    [
      loadEditorsDays(scope),
      listPublicCommittees(scope),
      listEditors(scope),
      listPlaces(scope),
      listSponsors(scope),
      readBookSettings(conferenceId),
      db().bookPage.findMany({ where: { conferenceId }, select: { title: true, body: true }, orderBy: { id: "asc" } }),
      db().speakerProfile.findMany({
        where: { person: { conferenceId }, ...PUBLIC_SPEAKERS },
        select: { biography: true, photoId: true },
        orderBy: { personId: "asc" },
      }),
    ],
  );
  // Titles, names and cancellations are reported with their abstracts.
  const times = days.flatMap(({ items }) =>
    items.map((item) => ({
      ...item,
      cancelled: [],
      talks: withCancelled(item).map(({ number, start }) => [number, start]),
    })),
  );
  return {
    details: contentHash([name, city, country, startDate, endDate, places, sponsors]),
    programme: contentHash(times),
    committees: contentHash([committees, editors]),
    texts: contentHash([preface, logoId, accent, settings, pages, speakers]),
  };
}

/** `stored` is an edition's. One from before there were hashes has none. */
export function changedParts(stored: unknown, now: SourceHashes): OutdatedBook["parts"] {
  const then = stored as Partial<SourceHashes> | null;
  return BOOK_PARTS.filter((part) => then?.[part] && then[part] !== now[part]);
}

/** Null if no book is published, or if it is up to date. */
export async function getOutdatedBook(scope: Scope): Promise<OutdatedBook | null> {
  assertAllowed(mayEditBook(scope));
  const conferenceId = scope.conference.id;
  const edition = await db().bookEdition.findFirst({
    where: { ...publishedEditions(conferenceId), fileId: { not: null } },
    select: { createdAt: true, sourceHashes: true, entries: true },
    orderBy: { publishedAt: "desc" },
  });
  if (!edition) return null;
  const parts = await readParts(conferenceId, await readBookSettings(conferenceId));
  const formats = FORMATS.filter((format) => parts.some(({ name, isPrinted }) => isPrinted && name === format));
  const [hashes, present] = await Promise.all([
    readSourceHashes(scope),
    db().submission.findMany({
      where: { ...acceptedSubmissions(conferenceId), kind: { format: { in: formats } } },
      select: { number: true, title: true, updatedAt: true, authors: authorsSelect },
    }),
  ]);
  const printed = new Map((edition.entries as unknown as Entry[]).map((entry) => [entry.number, entry]));
  const abstracts = present.flatMap(({ number, title, updatedAt, authors }): OutdatedAbstract[] => {
    const entry = printed.get(number);
    printed.delete(number);
    if (!entry) return [{ number, title, change: "added" }];
    const hasSameNames = entry.authors.map(fullName).join() === authors.map(({ person }) => fullName(person)).join();
    return hasSameNames && updatedAt <= edition.createdAt ? [] : [{ number, title, change: "changed" }];
  });
  const cancelled = [...printed.values()].map(
    ({ number, title }): OutdatedAbstract => ({ number, title, change: "cancelled" }),
  );
  const outdated = {
    abstracts: [...cancelled, ...abstracts],
    parts: changedParts(edition.sourceHashes, hashes),
  };
  return outdated.abstracts.length + outdated.parts.length > 0 ? outdated : null;
}
