import type { Locale } from "@/lib/core/i18n/locales";
import { ACCEPTED } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { describeChanges } from "../internal/change-list";
import { keepingTalks } from "../internal/changes";
import type { ChangeLine } from "../schema/views";
import { getDraftState, latestReleases, type Release } from "./releases";

export type ReleaseNote = Omit<Release, "timetable"> & { lines: Omit<ChangeLine, "personIds">[] };

const SHOWN = 10;

/** What changed in each of the latest releases. */
export async function listReleaseNotes(
  { conference }: Scope,
  locale: Locale,
): Promise<{ notes: ReleaseNote[]; cancelled: ReleaseNote["lines"]; hasRooms: boolean }> {
  const releases = await latestReleases(conference.id, SHOWN + 1);
  const notes = releases.slice(0, SHOWN).map(async ({ timetable, ...release }, index) => {
    const earlier = releases[index + 1]?.timetable;
    const lines = earlier ? await describeChanges(conference, earlier, timetable, locale) : [];
    return { ...release, lines: lines.map(({ personIds: _, ...line }) => line) };
  });
  const timetable = releases[0]?.timetable ?? [];
  const gone = await db().submission.findMany({
    where: { conferenceId: conference.id, releasedDecision: { not: null }, NOT: ACCEPTED },
    select: { id: true },
  });
  const goneIds = new Set(gone.map(({ id }) => id));
  const cancelled = await describeChanges(
    conference,
    timetable,
    keepingTalks(timetable, (id) => !goneIds.has(id)),
    locale,
  );
  return {
    notes: await Promise.all(notes),
    cancelled: cancelled.map(({ personIds: _, ...line }) => line),
    hasRooms: new Set(releases[0]?.timetable.flatMap(({ room }) => room || [])).size > 1,
  };
}

/** What publishing the draft would change, and how many people would have to be told. */
export async function previewRelease(
  scope: Scope,
  locale: Locale,
): Promise<{ release: Release | null; hasChanges: boolean; lines: ChangeLine[]; affected: number }> {
  const { draft, release, hasChanges } = await getDraftState(scope);
  const lines = await describeChanges(scope.conference, release?.timetable ?? [], draft, locale);
  return { release, hasChanges, lines, affected: new Set(lines.flatMap(({ personIds }) => personIds)).size };
}
