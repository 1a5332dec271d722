import { pickLocale } from "@/lib/core/i18n/locales";
import type { MailTemplate } from "@/lib/core/i18n/mail-templates";
import type { Named } from "@/lib/core/text/names";
import type { Conference, Prisma, Tx } from "@/lib/platform/db/client";
import { commonValues, fillWording, standardWording } from "../internal/wording";
import type { Wording } from "../schema";
import { queueDelivery } from "./delivery";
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
  /** When its link or its deadline runs out, after which it is not sent. */
  staleAt?: Date;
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
    status: hold ? "held" : "queued",
  };
}

/** Stores a mail within the transaction. It leaves only after the commit. */
export async function queueMail(tx: Tx, request: MailRequest): Promise<void> {
  const { template, to, conference, supersedeKey, hold } = request;
  if (supersedeKey) await cancelUnsentMail(tx, supersedeKey);
  if (!to.email) return;
  const own =
    conference &&
    (await tx.mailWording.findUnique({ where: { conferenceId_template: { conferenceId: conference.id, template } } }));
  const wording = own ?? standardWording(template, pickLocale(request.locale, conference?.locale));
  const mail = await tx.mail.create({ data: mailRow(request, wording), select: { id: true, conferenceId: true } });
  if (!hold) await queueDelivery(tx, [mail]);
}
