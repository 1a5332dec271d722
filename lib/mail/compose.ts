import type { Conference, Tx } from "@/lib/db/client";
import { pickLocale } from "@/lib/i18n/locales";
import { type MessageKey, rawMessage } from "@/lib/i18n/translate";
import { enqueue } from "@/lib/jobs/queue";
import { absoluteUrl } from "@/lib/settings/settings";
import { cleanLine } from "@/lib/text/clean";
import { fullName, type Named } from "@/lib/text/names";
import { deliveryJob } from "./delivery";

type TemplateOf<Key> = Key extends `${infer Feature}.mails.${infer Name}.subject` ? `${Feature}.mails.${Name}` : never;

/** Each feature words its own mails, under `mails` in its messages: a `title`, a `subject` and a `body`. */
export type MailTemplate = TemplateOf<MessageKey>;

export type MailRequest = {
  template: MailTemplate;
  /** A conference's record of a person, or a bare address. Someone without an address is skipped. */
  to: Partial<Named> & { id?: string; email: string | null };
  /** Absent for mail about an account, which no organizer may read. */
  conference?: Conference;
  /** Besides `{name}`, and `{conference}` and `{conferenceLink}`, which are always there. */
  values?: Record<string, string>;
  locale?: string | null;
  /** Set on mail about reviewing or a decision, to hide it from those in conflict with the submission. */
  submissionId?: string;
  /** Cancels any mail with this key that has not gone yet. */
  supersedeKey?: string;
  /** Waits in the outbox until it is approved. */
  hold?: boolean;
};

/** One pass, so that braces in a value stay as they are. */
function fill(template: string, values: Record<string, string>): string {
  return template.replace(/\{(\w+)\}/g, (placeholder, name: string) =>
    Object.hasOwn(values, name) ? (values[name] ?? "") : placeholder,
  );
}

/** Stores a mail within the transaction. It leaves only after the commit. */
export async function sendMail(tx: Tx, request: MailRequest): Promise<void> {
  const { template, to, conference, submissionId, supersedeKey, hold } = request;
  if (!to.email) return;
  if (supersedeKey) {
    await tx.mail.updateMany({
      where: { supersedeKey, status: { in: ["held", "queued", "failed"] } },
      data: { status: "cancelled" },
    });
  }
  const locale = pickLocale(request.locale, conference?.locale);
  const values = {
    name: fullName({ givenName: to.givenName ?? "", familyName: to.familyName ?? "" }) || to.email,
    ...(conference && { conference: conference.name, conferenceLink: absoluteUrl(`/c/${conference.slug}`) }),
    ...request.values,
  };
  const { id } = await tx.mail.create({
    data: {
      template,
      submissionId,
      supersedeKey,
      conferenceId: conference?.id,
      personId: to.id,
      recipient: to.email,
      replyTo: conference?.contactEmail,
      subject: cleanLine(fill(rawMessage(locale, `${template}.subject`) ?? "", values)),
      body: fill(rawMessage(locale, `${template}.body`) ?? "", values),
      status: hold ? "held" : "queued",
    },
    select: { id: true },
  });
  if (!hold) await enqueue(tx, deliveryJob, { mailId: id });
}
