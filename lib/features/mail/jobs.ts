import { isDeepStrictEqual } from "node:util";
import { createTransport } from "nodemailer";
import { z } from "zod";
import { cleanLine } from "@/lib/core/text/clean";
import { type Mail, type Tx, transact } from "@/lib/platform/db/client";
import type { Job } from "@/lib/platform/jobs/queue";
import { absoluteUrl, settings } from "@/lib/platform/settings/settings";
import { deliveryKind } from "./commands/delivery";
import { stopMail } from "./commands/unsent";
import { mailHtml } from "./internal/html";
import { checkMails } from "./queries/checks";
import { withoutTokens } from "./schema";

type Sender = { name: string; accent: string };
const PLENUM: Sender = { name: "Plenum", accent: "#1f5673" };

async function sendOverSmtp(url: string, mail: Mail, sender: Sender): Promise<void> {
  const host = new URL(absoluteUrl("/")).hostname;
  const server = new URL(url);
  // Nodemailer would wait for minutes; the operator's own values in the address win.
  for (const [name, ms] of Object.entries({ connectionTimeout: 8000, greetingTimeout: 12_000, socketTimeout: 30_000 }))
    if (!server.searchParams.has(name)) server.searchParams.set(name, String(ms));
  await createTransport(server.href).sendMail({
    // Always our own address: mail "from" an organizer's domain would fail that domain's checks.
    from: { name: sender.name, address: settings().MAIL_FROM ?? `plenum@${host}` },
    to: { name: "", address: mail.recipient },
    replyTo: mail.replyTo ?? undefined,
    // The same on every attempt, so that a mailbox can tell a repeat.
    messageId: `<${mail.id}@${host}>`,
    headers: { "Auto-Submitted": "auto-generated" },
    subject: mail.subject,
    text: mail.body,
    html: mailHtml(mail.body, sender),
  });
}

/** A 5xx reply to this recipient or message will be the same tomorrow. */
function isFinal(error: unknown): boolean {
  const reply = z.object({ responseCode: z.number().min(500), command: z.enum(["RCPT TO", "DATA"]) });
  return reply.safeParse(error).success;
}

/** Returns the cause if another attempt should follow. */
async function attemptDelivery(tx: Tx, id: string, isLast: boolean): Promise<string | null> {
  // Whoever supersedes this mail now waits, and then finds it either gone or still theirs to cancel.
  await tx.$executeRaw`SELECT 1 FROM "Mail" WHERE "id" = ${id} FOR UPDATE`;
  const stored = await tx.mail.findUnique({
    where: { id, status: "queued" },
    include: { conference: { select: { name: true, accent: true } } },
  });
  const [checked] = stored ? await checkMails(tx, [stored]) : [];
  if (!stored || !checked) return null;
  if (checked.obstacle) {
    await stopMail(tx, id, checked.obstacle);
    return null;
  }
  const mail = { ...stored, ...checked.current };
  if (!isDeepStrictEqual(mail, stored)) await tx.mail.update({ where: { id }, data: checked.current });
  const { SMTP_URL } = settings();
  if (!SMTP_URL) {
    await tx.mail.update({ where: { id }, data: { status: "kept" } });
    return null;
  }
  if (mail.staleAt && mail.staleAt <= new Date()) {
    // One that an outage held up stays in view with its cause.
    await tx.mail.update({
      where: { id },
      data: { status: mail.error ? "failed" : "cancelled", ...withoutTokens(mail) },
    });
    return null;
  }
  try {
    await sendOverSmtp(SMTP_URL, mail, mail.conference ?? PLENUM);
  } catch (error) {
    const cause = cleanLine(error instanceof Error ? error.message : String(error));
    const givenUp = isLast || isFinal(error);
    await tx.mail.update({ where: { id }, data: { error: cause, status: givenUp ? "failed" : "queued" } });
    return givenUp ? null : cause;
  }
  await tx.mail.update({
    where: { id },
    data: { status: "sent", sentAt: new Date(), error: null, ...withoutTokens(mail) },
  });
  return null;
}

export const deliveryJob: Job<{ mailId: string }> = {
  ...deliveryKind,
  async run({ mailId }, { isLast }) {
    const cause = await transact((tx) => attemptDelivery(tx, mailId, isLast), 10 * 60_000);
    if (cause) throw new Error(cause);
  },
};
