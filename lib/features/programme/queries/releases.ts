import { isDeepStrictEqual } from "node:util";
import { LRUCache } from "lru-cache";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Tx } from "@/lib/platform/db/client";
import type { Timetable } from "../internal/timetable";
import { mayEditProgramme } from "../policy";
import { timetable } from "../schema/timetable";
import { draftTimetable } from "./draft";

export type Release = { number: number; name: string; createdAt: Date; timetable: Timetable };

// A release never changes, and reading a large one takes longer than all else that a talk's page does.
const timetables = new LRUCache<string, Timetable>({
  maxSize: 100_000,
  sizeCalculation: (items) => items.reduce((size, { talks }) => size + talks.length + 1, 1),
});

async function timetableOf(tx: Tx, id: string): Promise<Timetable> {
  const items =
    timetables.get(id) ?? timetable.parse((await tx.programmeRelease.findUniqueOrThrow({ where: { id } })).timetable);
  timetables.set(id, items);
  return items;
}

/** Newest first. Their timetables are shared, and must not be changed. */
export async function latestReleases(conferenceId: string, take: number, tx: Tx = db()): Promise<Release[]> {
  const rows = await tx.programmeRelease.findMany({
    where: { conferenceId },
    omit: { timetable: true, conferenceId: true },
    orderBy: { number: "desc" },
    take,
  });
  const releases: Release[] = [];
  for (const { id, ...release } of rows) releases.push({ ...release, timetable: await timetableOf(tx, id) });
  return releases;
}

export async function latestRelease(conferenceId: string, tx: Tx = db()): Promise<Release | null> {
  return (await latestReleases(conferenceId, 1, tx))[0] ?? null;
}

export async function getDraftState(
  scope: Scope,
): Promise<{ draft: Timetable; release: Release | null; hasChanges: boolean }> {
  assertAllowed(mayEditProgramme(scope));
  const [draft, release] = await Promise.all([
    draftTimetable(db(), scope.conference),
    latestRelease(scope.conference.id),
  ]);
  return { draft, release, hasChanges: !isDeepStrictEqual(draft, release?.timetable ?? []) };
}

/** Empty if there is no release with this number. */
export async function releasedTimetable(tx: Tx, conferenceId: string, number: number): Promise<Timetable> {
  const release = await tx.programmeRelease.findFirst({ where: { conferenceId, number }, select: { id: true } });
  return release ? timetableOf(tx, release.id) : [];
}
