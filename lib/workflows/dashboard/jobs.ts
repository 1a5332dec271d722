import { z } from "zod";
import { sendReminders } from "@/lib/features/mail/reminders";
import { db } from "@/lib/platform/db/client";
import type { Job } from "@/lib/platform/jobs/queue";
import { AGENDAS } from "./agendas";

const recurring = { maxAttempts: 3, payload: z.unknown() };

async function forgetExpired(): Promise<void> {
  const past = { lt: new Date() };
  await db().session.deleteMany({ where: { expiresAt: past } });
  await db().oneTimeLink.deleteMany({ where: { expiresAt: past } });
  await db().rateLimit.deleteMany({ where: { resetAt: past } });
}

export const recurringJobs: Job<unknown>[] = [
  {
    ...recurring,
    name: "sendReminders",
    every: "7 * * * *",
    run: () => sendReminders(AGENDAS.flatMap((agenda) => agenda.reminders ?? [])),
  },
  { ...recurring, name: "forgetExpired", every: "37 * * * *", run: forgetExpired },
];
