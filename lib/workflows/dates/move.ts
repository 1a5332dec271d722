import { z } from "zod";
import { checkbox, day, text, version, wallClock } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { formatDays } from "@/lib/core/time/format";
import { daysBetween } from "@/lib/core/time/wall-clock";
import { storeDates, updateSettings } from "@/lib/features/conferences/commands/settings";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { checkDays, DEADLINES, settingsInput, timelineOf } from "@/lib/features/conferences/schema";
import { shiftAvailability, shiftItems } from "@/lib/features/programme/commands/consequences";
import { editProgramme } from "@/lib/features/programme/commands/draft";
import { publishDraft } from "@/lib/features/programme/commands/releases";
import { lockRegistrations } from "@/lib/features/registration/commands/lock";
import { storeRegistrationDeadlines } from "@/lib/features/registration/commands/settings";
import { REGISTRATION_DEADLINES } from "@/lib/features/registration/schema/input";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { tellOfNewDates } from "./notice";
import type { MovableDeadline } from "./preview";
import { hasConsequences, listDeadlines, MOVABLE_DEADLINES, previewMove } from "./preview";

export const NO_DEADLINE = "none";

const typedDeadline = z.union([z.literal(NO_DEADLINE), wallClock]).optional();

/** Deadlines that were typed for the new days. They are set as they are, whatever else moves. */
export const typedDeadlines = z.object({
  submissionDeadline: typedDeadline,
  reviewDeadline: typedDeadline,
  finalDeadline: typedDeadline,
});
export type TypedDeadlines = z.output<typeof typedDeadlines>;

export const moveInput = z
  .object({
    version,
    startDate: day,
    endDate: day,
    movesProgramme: checkbox,
    movesAvailability: checkbox,
    deadlines: z.array(z.enum(MOVABLE_DEADLINES)).max(20).default([]),
    typed: typedDeadlines.default({}),
    publishes: checkbox,
    notifies: checkbox,
    message: text(5000),
  })
  .superRefine(checkDays);

export type Moved = { isPublished: boolean; told: number };

/** Changes the conference's days and all that was chosen to go along, or nothing. */
export async function moveDates(scope: Scope, input: unknown): Promise<Moved> {
  assertAllowed(mayEditConference(scope));
  const { version: seen, startDate, endDate, ...chosen } = parseInput(moveInput, input);
  const { conference } = scope;
  if (seen !== conference.version) throw notPossible("errors.stale");
  if (startDate === conference.startDate && endDate === conference.endDate)
    throw invalidField("startDate", "conferences.move.same");
  const shift = daysBetween(conference.startDate, startDate);

  return editProgramme(scope, async (tx, conferenceId) => {
    const locked = await lockRegistrations(tx, scope);
    const deadlines = (await listDeadlines(tx, conference, shift)).filter(
      ({ name }) => shift !== 0 && chosen.deadlines.includes(name),
    );
    const movedTo = (name: MovableDeadline["name"]): string | undefined =>
      deadlines.find((one) => one.name === name)?.to;
    const timeline = timelineOf(conference);
    const own = (name: (typeof DEADLINES)[number]): string | null =>
      chosen.typed[name] === NO_DEADLINE ? null : (chosen.typed[name] ?? movedTo(name) ?? (timeline[name] || null));
    await storeDates(tx, scope, {
      ...{ version: seen, startDate, endDate },
      submissionDeadline: own("submissionDeadline"),
      reviewDeadline: own("reviewDeadline"),
      finalDeadline: own("finalDeadline"),
    });
    await storeRegistrationDeadlines(
      locked,
      Object.fromEntries(REGISTRATION_DEADLINES.flatMap((name) => (movedTo(name) ? [[name, movedTo(name)]] : []))),
    );
    if (chosen.movesProgramme) await shiftItems(tx, conferenceId, shift);
    if (chosen.movesAvailability) await shiftAvailability(tx, conferenceId, shift);

    const moved = { ...conference, startDate, endDate };
    const locale = pickLocale(conference.locale);
    const changed = MOVABLE_DEADLINES.filter((name) => name in chosen.typed || movedTo(name));
    const told = chosen.notifies ? await tellOfNewDates(tx, scope, changed, chosen.message) : 0;
    const release = { name: translator(locale)("conferences.move.releaseName"), notify: chosen.notifies };
    const isPublished = chosen.publishes && (await publishDraft(tx, { ...scope, conference: moved }, release));
    await logChange(tx, scope, "conferences.audit.moved", {
      subject: `${formatDays(conference, locale)} → ${formatDays(moved, locale)}`,
    });
    return { isPublished, told };
  });
}

/** Saves the settings. New days that other things depend on are held back, and returned for `moveDates`. */
export async function saveSettingsExceptDays(
  scope: Scope,
  input: Record<string, unknown>,
): Promise<Record<string, string> | null> {
  assertAllowed(mayOrganize(scope));
  const given = parseInput(settingsInput, input);
  const { startDate, endDate } = scope.conference;
  const isMove = (given.startDate !== startDate || given.endDate !== endDate) && given.status !== "archived";
  const isHeldBack = isMove && hasConsequences(await previewMove(scope, given));
  const timeline = timelineOf(scope.conference);
  await updateSettings(scope, isHeldBack ? { ...input, ...timeline, startDate, endDate } : input);
  if (!isHeldBack) return null;
  // A deadline that was typed together with the new days is meant for them, and waits with them.
  const typed = DEADLINES.filter((name) => (given[name] ?? "") !== timeline[name]).map((name) => [
    name,
    given[name] ?? NO_DEADLINE,
  ]);
  return { startDate: given.startDate, endDate: given.endDate, ...Object.fromEntries(typed) };
}
