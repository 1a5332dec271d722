import { createTransport } from "nodemailer";
import { z } from "zod";
import { db } from "@/lib/db/client";
import type { Job } from "@/lib/jobs/queue";
import { absoluteUrl, settings } from "@/lib/settings/settings";

export function isMailSent(): boolean {
  return settings().SMTP_URL !== undefined;
}

export const deliveryJob: Job<{ mailId: string }> = {
  name: "deliverMail",
  maxAttempts: 12,
  payload: z.object({ mailId: z.string() }),
  async run({ mailId: id }, attempt) {
    const mail = await db().mail.findUnique({
      where: { id, status: "queued" },
      include: { conference: { select: { name: true } } },
    });
    if (!mail) return;
    const { SMTP_URL, MAIL_FROM } = settings();
    if (!SMTP_URL) {
      await db().mail.update({ where: { id }, data: { status: "kept" } });
      return;
    }
    try {
      await createTransport(SMTP_URL).sendMail({
        // Always our own address: mail "from" an organizer's domain would fail that domain's checks.
        from: {
          name: mail.conference?.name ?? "Plenum",
          address: MAIL_FROM ?? `plenum@${new URL(absoluteUrl("/")).hostname}`,
        },
        to: { name: "", address: mail.recipient },
        replyTo: mail.replyTo ?? undefined,
        subject: mail.subject,
        text: mail.body,
      });
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      await db().mail.update({ where: { id }, data: { error: cause, status: attempt.isLast ? "failed" : undefined } });
      throw error;
    }
    await db().mail.update({ where: { id }, data: { status: "sent", sentAt: new Date(), error: null } });
  },
};
