import { isDeepStrictEqual } from "node:util";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import { leaveDraft } from "@/lib/features/conferences/commands/settings";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Conference, Tx } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { notifySpeakers } from "../internal/notices";
import type { Timetable } from "../internal/timetable";
import { draftTimetable } from "../queries/draft";
import { latestRelease } from "../queries/releases";
import { releaseInput } from "../schema/input";
import { editProgramme } from "./draft";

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

/** Within `editProgramme`. Says whether the draft held anything new. */
export async function publishDraft(
  tx: Tx,
  scope: Scope,
  { name, notify }: { name: string; notify: boolean },
): Promise<boolean> {
  const release = await snapshotDraft(tx, scope.conference, name);
  if (!release) return false;
  if (notify) await notifySpeakers(tx, scope.conference, release);
  await leaveDraft(tx, scope);
  await announce(tx, "programmeReleased", { conference: scope.conference, number: release.number });
  await logChange(tx, scope, "programme.audit.released", { subject: String(release.number) });
  return true;
}

export async function releaseProgramme(scope: Scope, input: unknown = {}): Promise<void> {
  await editProgramme(scope, async (tx) => {
    if (!(await publishDraft(tx, scope, parseInput(releaseInput, input)))) throw notPossible("programme.nothingNew");
  });
}
