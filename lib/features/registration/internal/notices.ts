import { formatLocale, pickLocale } from "@/lib/core/i18n/locales";
import type { MailTemplate } from "@/lib/core/i18n/mail-templates";
import { formatMoney } from "@/lib/core/money/money";
import { formatMoment } from "@/lib/core/time/format";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { type LockedRegistrations, type RegistrationRow, STATUSES } from "../schema/rows";
import { registrationLink } from "./own-registration";

type NameOf<Template> = Template extends `registration.mails.${infer Name}` ? Name : never;
export type Notice = NameOf<MailTemplate>;

export function noticeValues(
  { conference, settings }: Pick<LockedRegistrations, "conference" | "settings">,
  row: RegistrationRow,
  amount = row.balance,
): Record<"link" | "amount" | "reference" | "deadline", string> {
  const locale = pickLocale(row.locale, conference.locale);
  return {
    link: registrationLink(conference, row),
    amount: formatMoney(amount, settings.currency, formatLocale(locale)),
    reference: row.reference,
    deadline: row.expiresAt ? formatMoment(row.expiresAt, locale, conference.timeZone) : "—",
  };
}

/** Mails the attendee. `amount` is what they owe unless given. */
export function notify(
  locked: LockedRegistrations,
  row: RegistrationRow,
  notice: Notice,
  { amount, ...more }: { amount?: number; reason?: string; certificates?: string } = {},
): Promise<void> {
  const { tx, conference } = locked;
  const locale = pickLocale(row.locale, conference.locale);
  const values = { reason: "", ...more, ...noticeValues(locked, row, amount) };
  // News of a status that no longer holds need not go.
  const supersedeKey = STATUSES.some((status) => status === notice) ? `registration ${row.id}` : undefined;
  return queueMail(tx, {
    template: `registration.mails.${notice}`,
    conference,
    to: row.person,
    locale,
    values,
    supersedeKey,
  });
}
