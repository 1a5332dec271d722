// Whether mail that has not gone yet is still true. Each feature checks its own templates, as a listener to `mailLeaving`.

import type { MailTemplate } from "@/lib/core/i18n/mail-templates";
import type { MessageKey } from "@/lib/core/i18n/translate";
import { groupBy } from "@/lib/core/text/group-by";
import type { Conference, Mail, Tx } from "@/lib/platform/db/client";
import type { Events, Listeners, MailFinding } from "@/lib/platform/events/events";
import { announce } from "@/lib/platform/events/events";
import type { Recipient } from "@/lib/platform/manifest/manifest";
import type { Values } from "../internal/wording";
import { commonValues, fillWording } from "../internal/wording";
import { withoutSubmissions } from "../policy";
import { storedValues, storedWording } from "../schema";
import { addressee } from "./audiences";

/** Reads what it needs for all the mails of one template at once, and returns the check of a single one. */
export type MailCheck = (tx: Tx, mails: Mail[], conference: Conference) => Promise<(mail: Mail) => MailFinding>;

export const NOT_CONCERNED: MailFinding = { outdated: "mail.outdated.notConcerned" };
export const NO_LONGER_TRUE: MailFinding = { outdated: "mail.outdated.changed" };
export const WITHDRAWN: MailFinding = { outdated: "mail.outdated.withdrawn" };

export const personIdsOf = (mails: Mail[]): string[] => mails.flatMap(({ personId }) => personId ?? []);
export const submissionIdsOf = (mails: Mail[]): string[] =>
  mails.flatMap(({ submissionId, alsoAbout }) => (submissionId ? [submissionId, ...alsoAbout] : []));

export async function runMailChecks(
  tx: Tx,
  { conference, mails, report }: Events["mailLeaving"],
  checks: Record<string, MailCheck>,
): Promise<void> {
  for (const [template, alike] of groupBy(mails, (mail) => mail.template)) {
    const check = await checks[template]?.(tx, alike, conference);
    if (check) for (const mail of alike) report(mail, check(mail));
  }
}

/** Its type demands a check for every template of the feature, so that a new mail cannot be forgotten. */
export function mailChecker<Feature extends string>(
  checks: Record<Extract<MailTemplate, `${Feature}.mails.${string}`>, MailCheck>,
): Listeners["mailLeaving"][number] {
  return (tx, event) => runMailChecks(tx, event, checks);
}

type Current = Pick<Mail, "recipient" | "subject" | "body" | "submissionId" | "alsoAbout"> & { values?: Values };

export type CheckedMail = {
  mail: Mail;
  /** What it would say, and to whom, if it left now. */
  current: Current;
  obstacle: { reason: MessageKey; isFinal: boolean } | null;
};

function judge(mail: Mail, finding: MailFinding, conference?: Conference, person?: Recipient["to"]): CheckedMail {
  const { recipient, subject, body, submissionId, alsoAbout } = mail;
  const asWritten = { recipient, subject, body, submissionId, alsoAbout };
  const stopped = (reason: MessageKey, isFinal: boolean, current: Current = asWritten): CheckedMail => ({
    ...{ mail, current },
    obstacle: { reason, isFinal },
  });
  if ("outdated" in finding) return stopped(finding.outdated, true);
  if (person && !person.email) return stopped("mail.outdated.noAddress", true);
  if ("waits" in finding) return stopped(finding.waits, false);

  const { values: now = {}, ...about } = finding;
  const addressed = { ...asWritten, ...about, recipient: person?.email ?? recipient };
  if (!mail.values) return { mail, current: addressed, obstacle: null };
  const stored = storedValues.parse(mail.values);
  const values = { ...stored, ...(person && commonValues(person, conference)), ...now };
  const wording = storedWording.parse(mail.wording);
  if (wording) return { mail, current: { ...addressed, ...fillWording(wording, values), values }, obstacle: null };
  // Words that were written by hand cannot be brought up to date, so somebody must read them again.
  const hasChanged = Object.entries(now).some(([name, value]) => name in stored && stored[name] !== value);
  const current = { ...addressed, values };
  return hasChanged ? stopped("mail.outdated.edited", false, current) : { mail, current, obstacle: null };
}

/** Changes nothing. The result is in the order of `mails`. */
export async function checkMails(tx: Tx, mails: Mail[]): Promise<CheckedMail[]> {
  const id = { in: [...new Set(mails.flatMap(({ conferenceId }) => conferenceId ?? []))] };
  if (id.in.length === 0) return mails.map((mail) => judge(mail, {}));
  const conferences = await tx.conference.findMany({ where: { id } });
  const people = await tx.person.findMany({ where: { id: { in: personIdsOf(mails) } }, ...addressee });
  const personOf = new Map(people.map((person) => [person.id, person]));
  const findings = new Map<Mail, MailFinding>();
  for (const conference of conferences) {
    const own = mails.filter(({ conferenceId }) => conferenceId === conference.id);
    await announce(tx, "mailLeaving", { conference, mails: own, report: (mail, found) => findings.set(mail, found) });
  }
  return mails.map((mail) => {
    const conference = conferences.find((one) => one.id === mail.conferenceId);
    return judge(mail, findings.get(mail) ?? {}, conference, personOf.get(mail.personId ?? ""));
  });
}

/** As `checkMails`, for a reader from whom some submissions are hidden. */
export async function checkMailsAsSeen(tx: Tx, mails: Mail[], hiddenIds: string[]): Promise<CheckedMail[]> {
  const checked = await checkMails(
    tx,
    mails.map((mail) => withoutSubmissions(mail, hiddenIds)),
  );
  return checked.map(({ mail, current, obstacle }) => {
    // A reminder's check finds all of its reviewer's submissions again.
    const { values, ...shown } = withoutSubmissions({ ...mail, ...current }, hiddenIds);
    if (mail.submissionId && !shown.submissionId) return judge(mail, NOT_CONCERNED);
    const { recipient, subject, body, submissionId, alsoAbout } = shown;
    return {
      mail,
      obstacle,
      current: {
        recipient,
        subject,
        body,
        submissionId,
        alsoAbout,
        values: values ? storedValues.parse(values) : undefined,
      },
    };
  });
}
