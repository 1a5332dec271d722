import { isDeepStrictEqual } from "node:util";
import type { Scope } from "@/lib/access/scope";
import { demand } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { leaveDraft } from "@/lib/conferences/commands";
import { type Conference, db, type Tx } from "@/lib/db/client";
import { conflict } from "@/lib/errors/refusal";
import { editProgramme } from "./commands";
import { draftTimetable } from "./draft";
import { mayEditProgramme } from "./policy";
import { type Timetable, timetable } from "./timetable";

export type Release = { number: number; createdAt: Date; timetable: Timetable };

export async function latestRelease(conferenceId: string, tx: Tx = db()): Promise<Release | null> {
  const row = await tx.programmeRelease.findFirst({ where: { conferenceId }, orderBy: { number: "desc" } });
  return row && { number: row.number, createdAt: row.createdAt, timetable: timetable.parse(row.timetable) };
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

/** Fixes the draft as the next release. Returns its number, or null if the draft holds nothing new. */
export async function snapshotDraft(tx: Tx, conference: Conference): Promise<number | null> {
  const draft = await draftTimetable(tx, conference);
  const previous = await latestRelease(conference.id, tx);
  if (isDeepStrictEqual(draft, previous?.timetable)) return null;
  const number = (previous?.number ?? 0) + 1;
  await tx.programmeRelease.create({ data: { conferenceId: conference.id, number, timetable: draft } });
  return number;
}

export async function releaseProgramme(scope: Scope): Promise<void> {
  await editProgramme(scope, async (tx) => {
    const number = await snapshotDraft(tx, scope.conference);
    if (number === null) throw conflict("programme.nothingNew");
    await leaveDraft(tx, scope);
    await record(tx, scope, "programme.audit.released", { subject: String(number) });
  });
}
