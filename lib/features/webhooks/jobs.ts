import { db, transact } from "@/lib/platform/db/client";
import { enqueue, type Job } from "@/lib/platform/jobs/queue";
import { decrypt } from "@/lib/platform/settings/secrets";
import { isDemo } from "@/lib/platform/settings/settings";
import { webhookKind } from "./commands/deliveries";
import { postSigned } from "./internal/post";

/** The minutes between attempts, which span three days. */
const WAITS = [0.25, 1, 5, 30, 120, 300, 600, 840, 1200, 1440];

export const webhookJob: Job<{ id: string; attempts: number }> = {
  ...webhookKind,
  async run({ id, attempts }) {
    const where = { id, attempts, status: "waiting" } as const;
    const delivery = await db().webhookDelivery.findUnique({ where, include: { webhook: true } });
    if (!delivery) return;
    const secret = decrypt(delivery.webhook.secret, delivery.webhookId);
    const obstacle = isDemo() ? "The demo sends nothing." : "PLENUM_SECRET has changed. Add the webhook again.";
    const canSend = secret !== null && !isDemo();
    const error = canSend
      ? await postSigned(new URL(delivery.webhook.url), secret, id, delivery.body).then(
          () => null,
          (failure: NodeJS.ErrnoException) => failure.message || failure.code || "No answer.",
        )
      : obstacle;
    const wait = error && canSend ? WAITS[attempts] : undefined;
    await transact(async (tx) => {
      const status = wait ? "waiting" : error ? "failed" : "delivered";
      await tx.webhookDelivery.updateMany({ where, data: { status, error, attempts: attempts + 1 } });
      const runAt = new Date(Date.now() + (wait ?? 0) * 60_000);
      if (wait) await enqueue(tx, webhookKind, { id, attempts: attempts + 1 }, { runAt, replaceKey: `webhook ${id}` });
    });
  },
};
