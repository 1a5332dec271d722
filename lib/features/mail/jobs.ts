import { db } from "@/lib/platform/db/client";
import { unlessBusy } from "@/lib/platform/db/connection";
import { enqueue, type Job } from "@/lib/platform/jobs/queue";
import { settings } from "@/lib/platform/settings/settings";
import { keepSomeMail } from "./commands/attempts";
import { deliveryKind } from "./commands/delivery";
import { sendDueMail } from "./commands/sender";
import { mailLimits } from "./internal/limits";
import { nextDueAt } from "./internal/queue";

/** Sends all that is due, unless another worker is doing so, and then arranges to run again for what is left. */
export const deliveryJob: Job<unknown> = {
  ...deliveryKind,
  // In case a worker died while another had left the mail to it.
  every: "* * * * *",
  async run(_, { stopping }) {
    const { SMTP_URL, DATABASE_URL = "" } = settings();
    if (!(await db().mail.count({ where: { status: "queued" }, take: 1 }))) return;
    const hasRun = await unlessBusy(DATABASE_URL, "mail sender", async (isHeld) => {
      if (SMTP_URL) await sendDueMail(SMTP_URL, () => isHeld() && !stopping.aborted);
      else while (!stopping.aborted && (await keepSomeMail()));
    });
    // Only now that the lock is free, or mail whose own job found it taken could be left behind.
    const dueAt = hasRun ? await nextDueAt(mailLimits(), new Date()) : null;
    if (!dueAt) return;
    const runAt = new Date(Math.max(dueAt.getTime(), Date.now() + 500));
    await enqueue(db(), deliveryKind, {}, { runAt, replaceKey: "remaining mail" });
  },
};
