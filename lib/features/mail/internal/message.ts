import type { SendMailOptions } from "nodemailer";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import type { Conference, Mail } from "@/lib/platform/db/client";
import { absoluteUrl, settings } from "@/lib/platform/settings/settings";
import { mailHtml } from "./html";
import { unsubscribeToken } from "./unsubscribe-token";

export type Sender = Pick<Conference, "name" | "accent" | "locale">;
const PLENUM: Sender = { name: "Plenum", accent: "#1f5673", locale: "en" };

type Content = Pick<Mail, "id" | "recipient" | "subject" | "body"> &
  Partial<Pick<Mail, "replyTo" | "template" | "personId">>;

const ownHost = (): string => new URL(absoluteUrl("/")).hostname;

/** Always our own address: mail "from" an organizer's domain would fail that domain's checks. */
export function senderAddress(): string {
  const { MAIL_FROM } = settings();
  return MAIL_FROM ?? `plenum@${ownHost()}`;
}

export function messageOf(mail: Content, conference: Sender | null): SendMailOptions {
  const sender = conference ?? PLENUM;
  const query = mail.template === "bulk" && mail.personId ? `?token=${unsubscribeToken(mail.personId)}` : null;
  const t = translator(pickLocale(sender.locale));
  const text = query
    ? `${mail.body.trimEnd()}\n\n${t("mail.unsubscribe.footer", { link: absoluteUrl(`/unsubscribe${query}`) })}`
    : mail.body;
  return {
    from: { name: sender.name, address: senderAddress() },
    to: { name: "", address: mail.recipient },
    replyTo: mail.replyTo ?? undefined,
    // The same on every attempt, so that a mailbox can tell a repeat.
    messageId: `<${mail.id}@${ownHost()}>`,
    headers: {
      "Auto-Submitted": "auto-generated",
      ...(query && {
        // Prepared, so that no line break is put before the address, which some mailboxes cannot read.
        "List-Unsubscribe": { prepared: true, value: `<${absoluteUrl(`/api/unsubscribe${query}`)}>` },
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
      }),
    },
    subject: mail.subject,
    text,
    html: mailHtml(text, sender),
  };
}
