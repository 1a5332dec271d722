import { z } from "zod";
import { checkbox, day, text, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import type { Locale } from "@/lib/core/i18n/locales";
import { pickLocale } from "@/lib/core/i18n/locales";
import type { MessageKey } from "@/lib/core/i18n/translate";
import { translator } from "@/lib/core/i18n/translate";
import { formatDay, formatDays, formatMoment } from "@/lib/core/time/format";
import { daysBetween, isDay, toInstant } from "@/lib/core/time/wall-clock";
import { storeDates, updateSettings } from "@/lib/features/conferences/commands/settings";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { checkDays, DEADLINES, settingsInput, timelineOf } from "@/lib/features/conferences/schema";
import { queueMailToAll } from "@/lib/features/mail/commands/compose";
import { shiftAvailability, shiftItems } from "@/lib/features/programme/commands/consequences";
import { editProgramme } from "@/lib/features/programme/commands/draft";
import { publishDraft } from "@/lib/features/programme/commands/releases";
import { lockRegistrations } from "@/lib/features/registration/commands/lock";
import { storeRegistrationDeadlines } from "@/lib/features/registration/commands/settings";
import { REGISTRATION_DEADLINES } from "@/lib/features/registration/schema/input";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Conference, Tx } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { concernedByDates } from "@/lib/workflows/mail/audiences";
import type { MovableDeadline } from "./preview";
import { hasConsequences, listDeadlines, MOVABLE_DEADLINES, previewMove } from "./preview";

export const moveInput = z
  .object({
    version,
    startDate: day,
    endDate: day,
    movesProgramme: checkbox,
    movesAvailability: checkbox,
    deadlines: z.array(z.enum(MOVABLE_DEADLINES)).max(20).default([]),
    publishes: checkbox,
    notifies: checkbox,
    message: text(5000),
  })
  .superRefine(checkDays);

export type Moved = { isPublished: boolean; told: number };

export function deadlineInWords(deadline: string, locale: Locale, timeZone: string): string {
  return isDay(deadline) ? formatDay(deadline, locale) : formatMoment(toInstant(deadline, timeZone), locale, timeZone);
}

export function deadlineLabel(name: MovableDeadline["name"]): MessageKey {
  return name === "submissionDeadline" || name === "reviewDeadline" || name === "finalDeadline"
    ? `conferences.fields.${name}`
    : `registration.settings.${name}`;
}

async function tellPeople(
  tx: Tx,
  scope: Scope,
  moved: Conference,
  deadlines: MovableDeadline[],
  message: string,
): Promise<number> {
  const locale = pickLocale(moved.locale);
  const t = translator(locale);
  const lines = deadlines.map(
    ({ name, to }) => `${t(deadlineLabel(name))}: ${deadlineInWords(to, locale, moved.timeZone)}`,
  );
  const values = {
    dates: formatDays(moved, locale),
    earlierDates: formatDays(scope.conference, locale),
    details: [message, lines.join("\n")].filter(Boolean).join("\n\n"),
    link: absoluteUrl(`/c/${moved.slug}`),
  };
  const people = await tx.person.findMany({ where: { ...concernedByDates(moved.id), id: { notIn: scope.personIds } } });
  const facts = { startDate: moved.startDate, endDate: moved.endDate };
  return queueMailToAll(tx, { template: "mail.mails.moved", conference: moved, values, facts }, people);
}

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
    const own = (name: (typeof DEADLINES)[number]): string | null => movedTo(name) ?? (timeline[name] || null);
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
    const told = chosen.notifies ? await tellPeople(tx, scope, moved, deadlines, chosen.message) : 0;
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
  await updateSettings(scope, isHeldBack ? { ...input, startDate, endDate } : input);
  if (!isHeldBack) return null;
  const timeline = timelineOf(scope.conference);
  // A deadline that was typed together with the new days is meant for them already.
  const typed = DEADLINES.filter((name) => (given[name] ?? "") !== timeline[name]);
  return { startDate: given.startDate, endDate: given.endDate, keep: typed.join() };
}
