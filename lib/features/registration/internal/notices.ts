import { formatLocale, pickLocale } from "@/lib/core/i18n/locales";
import type { MailTemplate } from "@/lib/core/i18n/mail-templates";
import { say, translator } from "@/lib/core/i18n/translate";
import { formatMoney } from "@/lib/core/money/money";
import { fullName } from "@/lib/core/text/names";
import { formatMoment } from "@/lib/core/time/format";
import { queueMail } from "@/lib/features/mail/commands/compose";
import type { MailFacts } from "@/lib/features/mail/schema";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { alone, headOf, nameForPayer, payerAddresseeOf, payerOf, sumsOf } from "../schema/billing";
import { type Billing, type LockedRegistrations, type RegistrationRow, STATUSES } from "../schema/rows";
import { groupPath, registrationLink } from "./own-registration";

type NameOf<Template> = Template extends `registration.mails.${infer Name}` ? Name : never;
export type Notice = NameOf<MailTemplate>;
type Rules = Pick<LockedRegistrations, "conference" | "settings">;
type Values = Record<"name" | "link" | "amount" | "reference" | "deadline", string> & { people?: string; due?: string };

/** `amount` is what is owed unless given. */
export function noticeValues(
  { conference, settings }: Rules,
  billing: Billing,
  amount = Math.max(0, sumsOf(billing).balance),
): Values {
  const { group, rows } = billing;
  const locale = pickLocale(headOf(billing).locale, conference.locale);
  const deadlineOf = (among: RegistrationRow[]): string | undefined => {
    const [first] = among.flatMap((row) => row.expiresAt ?? []).sort((a, b) => a.getTime() - b.getTime());
    return first && formatMoment(first, locale, conference.timeZone);
  };
  const common = {
    amount: formatMoney(amount, settings.currency, formatLocale(locale)),
    reference: headOf(billing).reference,
    deadline: deadlineOf(rows) ?? "—",
  };
  if (!group) return { ...common, name: fullName(rows[0].person), link: registrationLink(conference, rows[0]) };
  const people = rows.map(
    (row) => `${fullName(nameForPayer(row))}: ${say(locale, { key: `registration.status.${row.status}` })}`,
  );
  const t = translator(locale);
  const [held, offered] = ["held", "offered"].map((wanted) =>
    deadlineOf(rows.filter(({ status }) => status === wanted)),
  );
  const due = [
    amount > 0 && t("registration.groups.due", common),
    held && t("registration.groups.heldUntil", { deadline: held }),
    offered && t("registration.groups.offeredUntil", { deadline: offered }),
  ];
  return {
    ...common,
    due: due.filter(Boolean).join("\n"),
    name: fullName(payerOf(group)),
    link: absoluteUrl(groupPath(conference, group)),
    people: people.join("\n"),
  };
}

type Details = { amount?: number; facts?: MailFacts; values?: Record<string, string> };

/** Mails whoever pays: the group's payer, or the attendee. */
export function notifyPayer(
  locked: LockedRegistrations,
  billing: Billing,
  notice: Notice,
  details: Details = {},
): Promise<void> {
  const { tx, conference } = locked;
  const { id, locale } = headOf(billing);
  const { group } = billing;
  // News of a state that no longer holds need not go.
  const isState = [...STATUSES, "group", "groupJoined", "declined"].includes(notice);
  return queueMail(tx, {
    template: `registration.mails.${notice}`,
    conference,
    to: payerAddresseeOf(billing),
    locale: pickLocale(locale, conference.locale),
    values: { reason: "", ...details.values, ...noticeValues(locked, billing, details.amount) },
    supersedeKey: isState ? `registration ${id}${notice === "groupJoined" ? " joined" : ""}` : undefined,
    facts: { ...details.facts, [group ? "groupId" : "registrationId"]: id },
  });
}

/** Mails the attendee. */
export function notify(
  locked: LockedRegistrations,
  row: RegistrationRow,
  notice: Notice,
  details: Details = {},
): Promise<void> {
  return notifyPayer(locked, alone(row), notice, details);
}

export async function mailDocuments(
  locked: LockedRegistrations,
  billing: Billing,
  invoiceIds: string[],
): Promise<void> {
  if (invoiceIds.length === 0) return;
  const locale = pickLocale(headOf(billing).locale, locked.conference.locale);
  const rows = await locked.tx.invoice.findMany({
    where: { id: { in: invoiceIds } },
    omit: { content: true },
    orderBy: { id: "asc" },
  });
  const documents = rows.map(({ kind, code, total }) => {
    const amount = formatMoney(total, locked.settings.currency, formatLocale(locale));
    return `${say(locale, { key: `registration.documents.${kind}` })} ${code}: ${amount}`;
  });
  await notifyPayer(locked, billing, "documents", {
    facts: { invoiceIds },
    values: { documents: documents.join("\n") },
  });
}
