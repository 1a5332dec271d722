import { isDeepStrictEqual } from "node:util";
import { LRUCache } from "lru-cache";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict } from "@/lib/core/errors/refusal";
import { leaveDraft } from "@/lib/features/conferences/commands";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { type Conference, db, type Tx } from "@/lib/platform/db/client";
import { editProgramme } from "./commands";
import { draftTimetable } from "./draft";
import { tellSpeakers } from "./notices";
import { mayEditProgramme } from "./policy";
import { releaseInput } from "./schema";
import { type Timetable, timetable } from "./timetable";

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
  demand(mayEditProgramme(scope));
  const [draft, release] = await Promise.all([
    draftTimetable(db(), scope.conference),
    latestRelease(scope.conference.id),
  ]);
  return { draft, release, hasChanges: !isDeepStrictEqual(draft, release?.timetable ?? []) };
}

/** Fixes the draft as the next release. Null if the draft holds nothing new. */
export async function snapshotDraft(
  tx: Tx,
  conference: Conference,
  name = "",
): Promise<{ number: number; before: Timetable; after: Timetable } | null> {
  const draft = await draftTimetable(tx, conference);
  const previous = await latestRelease(conference.id, tx);
  if (isDeepStrictEqual(draft, previous?.timetable)) return null;
  const number = (previous?.number ?? 0) + 1;
  await tx.programmeRelease.create({ data: { conferenceId: conference.id, number, name, timetable: draft } });
  return { number, before: previous?.timetable ?? [], after: draft };
}

export async function releaseProgramme(scope: Scope, input: unknown = {}): Promise<void> {
  await editProgramme(scope, async (tx) => {
    const { name, notify } = parseInput(releaseInput, input);
    const release = await snapshotDraft(tx, scope.conference, name);
    if (!release) throw conflict("programme.nothingNew");
    if (notify) await tellSpeakers(tx, scope.conference, release.before, release.after);
    await leaveDraft(tx, scope);
    await record(tx, scope, "programme.audit.released", { subject: String(release.number) });
  });
}
