import { deleteOldDeliveries } from "@/lib/features/webhooks/commands/deliveries";
import { webhookJob } from "@/lib/features/webhooks/jobs";
import { backUpIfDue } from "@/lib/platform/backup/runs";
import { offloadJob, removeUnusedObjects } from "@/lib/platform/files/moving";
import "@/lib/workflows/listeners";
import { z } from "zod";
import { deleteExpiredSignIns } from "@/lib/features/accounts/commands/sessions";
import { sendReminders } from "@/lib/features/mail/commands/reminders";
import { deliveryJob } from "@/lib/features/mail/jobs";
import { proceedingsJobs } from "@/lib/features/proceedings/jobs";
import { scheduleJob } from "@/lib/features/programme/jobs";
import { registrationJobs } from "@/lib/features/registration/jobs";
import { reviewJobs } from "@/lib/features/reviews/jobs";
import type { Job } from "@/lib/platform/jobs/queue";
import { deleteExpiredCounters } from "@/lib/platform/rate-limit/counters";
import { REMINDERS } from "@/lib/workflows/manifests";

const recurring = { maxAttempts: 3, payload: z.unknown() };

async function forgetExpired(): Promise<void> {
  await deleteExpiredSignIns();
  await deleteExpiredCounters();
  await deleteOldDeliveries();
  await removeUnusedObjects();
}

export const recurringJobs: Job<unknown>[] = [
  {
    ...recurring,
    name: "sendReminders",
    every: "7 * * * *",
    run: () => sendReminders(REMINDERS),
  },
  { ...recurring, name: "forgetExpired", every: "37 * * * *", run: forgetExpired },
  { ...recurring, name: "backUp", every: "22 * * * *", maxAttempts: 1, run: () => backUpIfDue() },
];

/** Everything a worker can do. */
export const ALL_JOBS: Job<unknown>[] = [
  deliveryJob,
  ...recurringJobs,
  ...reviewJobs,
  ...registrationJobs,
  scheduleJob,
  ...proceedingsJobs,
  webhookJob,
  offloadJob,
];
