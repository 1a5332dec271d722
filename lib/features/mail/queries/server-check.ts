// What the operator's checks need to know of the mail server.

import { randomUUID } from "node:crypto";
import { db } from "@/lib/platform/db/client";
import { settings } from "@/lib/platform/settings/settings";
import { type MailLimits, mailLimits } from "../internal/limits";
import { messageOf, senderAddress } from "../internal/message";
import { openTransport, tlsRule } from "../internal/transport";
import type { Wording } from "../schema";

export type MailServerState = {
  host: string;
  sender: string;
  limits: MailLimits;
  tls: Awaited<ReturnType<typeof tlsRule>>;
  pause: { until: Date; cause: string } | null;
  failed: number;
};

const SOMEONE_IS_WAITING = { connectionTimeout: 8000, greetingTimeout: 15_000, socketTimeout: 60_000 };

/** Null without a mail server. */
export async function describeMailServer(): Promise<MailServerState | null> {
  const { SMTP_URL: url } = settings();
  if (!url) return null;
  const server = await db().mailServer.findFirst({ where: { pausedUntil: { gt: new Date() } } });
  return {
    host: new URL(url).host,
    sender: senderAddress(),
    limits: mailLimits(),
    tls: await tlsRule(url),
    pause: server?.pausedUntil ? { until: server.pausedUntil, cause: server.pauseCause ?? "" } : null,
    failed: await db().mail.count({ where: { status: "failed" } }),
  };
}

/** Connects and logs in, and sends the message if there is one. It goes past the queue, so that it needs no worker. */
export async function tryMailServer(message?: Wording & { recipient: string }): Promise<void> {
  const transport = await openTransport(settings().SMTP_URL ?? "", SOMEONE_IS_WAITING);
  try {
    await (message ? transport.sendMail(messageOf({ id: randomUUID(), ...message }, null)) : transport.verify());
  } finally {
    transport.close();
  }
}
