// The mail that tells people of new dates.

import type { Locale } from "@/lib/core/i18n/locales";
import { pickLocale } from "@/lib/core/i18n/locales";
import type { MessageKey } from "@/lib/core/i18n/translate";
import { translator } from "@/lib/core/i18n/translate";
import { formatDay, formatDays, formatMoment } from "@/lib/core/time/format";
import { isDay, toInstant } from "@/lib/core/time/wall-clock";
import { queueMailToAll } from "@/lib/features/mail/commands/compose";
import { cancelUnsentMail } from "@/lib/features/mail/commands/unsent";
import type { Scope } from "@/lib/platform/access/scope";
import type { Conference, Tx } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import type { MovableDeadline } from "./preview";
import { concernedByDates, listDeadlines } from "./preview";

export function deadlineInWords(deadline: string, locale: Locale, timeZone: string): string {
  return isDay(deadline) ? formatDay(deadline, locale) : formatMoment(toInstant(deadline, timeZone), locale, timeZone);
}

export function deadlineLabel(name: MovableDeadline["name"]): MessageKey {
  return name === "submissionDeadline" || name === "reviewDeadline" || name === "finalDeadline"
    ? `conferences.fields.${name}`
    : `registration.settings.${name}`;
}

/** The organizer's own words, and these deadlines as they stand now. */
export async function detailsOfMove(tx: Tx, conference: Conference, names: string[], message: string): Promise<string> {
  const locale = pickLocale(conference.locale);
  const t = translator(locale);
  const lines = (await listDeadlines(tx, conference, 0))
    .filter(({ name }) => names.includes(name))
    .map(({ name, to }) => `${t(deadlineLabel(name))}: ${deadlineInWords(to, locale, conference.timeZone)}`);
  return [message, lines.join("\n")].filter(Boolean).join("\n\n");
}

/** After the move, with the scope from before it. It replaces any unsent mail about an earlier move. */
export async function tellOfNewDates(tx: Tx, scope: Scope, deadlines: string[], message: string): Promise<number> {
  const moved = await tx.conference.findUniqueOrThrow({ where: { id: scope.conference.id } });
  const locale = pickLocale(moved.locale);
  const values = {
    dates: formatDays(moved, locale),
    earlierDates: formatDays(scope.conference, locale),
    details: await detailsOfMove(tx, moved, deadlines, message),
    link: absoluteUrl(`/c/${moved.slug}`),
  };
  const people = await tx.person.findMany({ where: { ...concernedByDates(moved.id), id: { notIn: scope.personIds } } });
  const facts = { startDate: moved.startDate, endDate: moved.endDate, deadlines, message };
  const supersedeKey = `moved ${moved.id}`;
  await cancelUnsentMail(tx, supersedeKey);
  return queueMailToAll(tx, { template: "mail.mails.moved", conference: moved, values, facts, supersedeKey }, people);
}
