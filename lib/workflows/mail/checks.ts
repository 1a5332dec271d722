// Checks of mail to groups that several features define: letters, reminders, and news of new dates.

import { groupBy } from "@/lib/core/text/group-by";
import type { MailCheck } from "@/lib/features/mail/queries/checks";
import { NO_LONGER_TRUE, NOT_CONCERNED, personIdsOf, runMailChecks } from "@/lib/features/mail/queries/checks";
import { unsubscribedAmong } from "@/lib/features/mail/queries/subscriptions";
import { mailFacts } from "@/lib/features/mail/schema";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import type { Mail, Tx } from "@/lib/platform/db/client";
import type { Events, MailFinding } from "@/lib/platform/events/events";
import type { Recipient, Reminder } from "@/lib/platform/manifest/manifest";
import { detailsOfMove } from "@/lib/workflows/dates/notice";
import { concernedByDates } from "@/lib/workflows/dates/preview";
import { REMINDERS } from "@/lib/workflows/manifests";
import { AUDIENCES } from "../manifests";
import { combineAudiences, readAddressees } from "./addressees";

function amongRecipients(recipients: Recipient[], mail: Mail): MailFinding {
  const { to, ...current } = recipients.find((one) => one.to.id === mail.personId) ?? {};
  return to ? current : NOT_CONCERNED;
}

const checkLetters: MailCheck = async (tx, mails, conference) => {
  const operator = await enterConference(SYSTEM, conference.slug);
  const findings = new Map<Mail, MailFinding>();
  for (const alike of groupBy(mails, ({ facts }) => JSON.stringify(facts)).values()) {
    const { audience: key, writerIds: personIds = [], isEssential } = mailFacts.parse(alike[0]?.facts);
    if (!key) continue;
    const addressees = readAddressees(key);
    const audience = combineAudiences(
      addressees.to.flatMap((name) => AUDIENCES.find((one) => one.key === name) ?? []),
      addressees,
    );
    const recipients = await audience.recipients({ ...operator, personIds }, personIdsOf(alike));
    const unwilling = isEssential ? new Set() : await unsubscribedAmong(tx, personIdsOf(alike));
    for (const mail of alike)
      findings.set(
        mail,
        unwilling.has(mail.personId ?? "")
          ? { outdated: "mail.outdated.unsubscribed" }
          : amongRecipients(recipients, mail),
      );
  }
  return (mail) => findings.get(mail) ?? {};
};

function checkReminder(reminder: Reminder): MailCheck {
  return async (_, mails, conference) => {
    const due = await reminder.due(conference);
    const recipients = await reminder.recipients(conference, personIdsOf(mails));
    return (mail) => (mail.staleAt?.getTime() === due?.getTime() ? amongRecipients(recipients, mail) : NO_LONGER_TRUE);
  };
}

const checkNewDates: MailCheck = async (tx, mails, conference) => {
  const where = { ...concernedByDates(conference.id), id: { in: personIdsOf(mails) } };
  const concerned = new Set((await tx.person.findMany({ where, select: { id: true } })).map(({ id }) => id));
  const findings = new Map<Mail, MailFinding>();
  for (const alike of groupBy(mails, ({ facts }) => JSON.stringify(facts)).values()) {
    const { startDate, endDate, deadlines = [], message = "" } = mailFacts.parse(alike[0]?.facts);
    if (startDate !== conference.startDate || endDate !== conference.endDate) continue;
    const values = { details: await detailsOfMove(tx, conference, deadlines, message) };
    for (const mail of alike) findings.set(mail, concerned.has(mail.personId ?? "") ? { values } : NOT_CONCERNED);
  }
  return (mail) => findings.get(mail) ?? NO_LONGER_TRUE;
};

export function checkGroupMail(tx: Tx, event: Events["mailLeaving"]): Promise<void> {
  return runMailChecks(tx, event, {
    bulk: checkLetters,
    "mail.mails.moved": checkNewDates,
    ...Object.fromEntries(REMINDERS.map((reminder) => [reminder.template, checkReminder(reminder)])),
  });
}
