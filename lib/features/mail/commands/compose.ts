import { pickLocale } from "@/lib/core/i18n/locales";
import type { MailTemplate } from "@/lib/core/i18n/mail-templates";
import type { Named } from "@/lib/core/text/names";
import type { Conference, Prisma, Tx } from "@/lib/platform/db/client";
import { commonValues, fillWording, standardWording } from "../internal/wording";
import type { MailFacts, Wording } from "../schema";
import { FEW, wakeSender } from "./delivery";

import { cancelUnsentMail } from "./unsent";

export type MailRequest = {
  template: MailTemplate;
  /** A conference's record of a person, or a bare address. Someone without an address is skipped. */
  to: Partial<Named> & { id?: string; email: string | null };
  /** Absent for mail about an account, which no organizer may read. */
  conference?: Conference;
  /** Besides `{name}`, and `{conference}` and `{conferenceLink}`, which are always there. */
  values?: Record<string, string>;
  locale?: string | null;
  /** Set on mail about reviewing or a decision: only chairs who are not in conflict with the submission see it. */
  submissionId?: string;
  /** Beside `submissionId`, for a mail that speaks of several. */
  alsoAbout?: string[];
  /** Cancels any mail with this key that has not gone yet. */
  supersedeKey?: string;
  /** Waits in the outbox until it is approved. */
  hold?: boolean;
  /** One of many, which single mails may overtake. */
  isBulk?: boolean;
  /** When its link or its deadline runs out, after which it is not sent. */
  staleAt?: Date;
  /** What its check needs to know when it is about to leave. */
  facts?: MailFacts;
};

export function mailRow(
  request: Omit<MailRequest, "template"> & { template: string },
  wording: Wording,
): Prisma.MailCreateManyInput {
  const { template, to, conference, submissionId, alsoAbout, supersedeKey, hold, staleAt } = request;
  const values = { ...commonValues(to, conference), ...request.values };
  return {
    template,
    submissionId,
    alsoAbout,
    supersedeKey,
    staleAt,
    conferenceId: conference?.id,
    personId: to.id,
    recipient: to.email ?? "",
    replyTo: conference?.contactEmail,
    ...fillWording(wording, values),
    values: conference && values,
    wording: conference && { subject: wording.subject, body: wording.body },
    facts: request.facts,
    status: hold ? "held" : "queued",
    queuedAt: hold ? null : new Date(),
    isBulk: request.isBulk,
  };
}

async function wordingFor(tx: Tx, { template, conference, locale }: Omit<MailRequest, "to">): Promise<Wording> {
  const where = conference && { conferenceId_template: { conferenceId: conference.id, template } };
  const own = where && (await tx.mailWording.findUnique({ where }));
  return own ?? standardWording(template, pickLocale(locale, conference?.locale));
}

/** Stores a mail within the transaction. It leaves only after the commit. */
export async function queueMail(tx: Tx, request: MailRequest): Promise<void> {
  if (request.supersedeKey) await cancelUnsentMail(tx, request.supersedeKey);
  await queueMailToAll(tx, request, [request.to]);
}

/** The same mail for each. Returns how many of them have an address. */
export async function queueMailToAll(
  tx: Tx,
  request: Omit<MailRequest, "to">,
  people: MailRequest["to"][],
): Promise<number> {
  const reachable = people.filter(({ email }) => email);
  if (reachable.length === 0) return 0;
  const wording = await wordingFor(tx, request);
  const isBulk = reachable.length > FEW || request.isBulk;
  await tx.mail.createMany({ data: reachable.map((to) => mailRow({ ...request, to, isBulk }, wording)) });
  if (!request.hold) await wakeSender(tx);
  return reachable.length;
}
