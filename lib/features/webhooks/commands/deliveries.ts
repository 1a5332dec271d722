import { z } from "zod";
import { type Conference, db, type Tx } from "@/lib/platform/db/client";
import { enqueue, type JobKind } from "@/lib/platform/jobs/queue";

export const webhookKind: JobKind<{ id: string; attempts: number }> = {
  name: "deliverWebhook",
  maxAttempts: 5,
  isSerial: true,
  payload: z.object({ id: z.string(), attempts: z.number() }),
};

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

/** With the change's transaction, so that an event is sent if and only if it happened. */
export async function queueEvent(
  tx: Tx,
  webhookIds: string[],
  { slug }: Conference,
  type: string,
  data: object,
): Promise<void> {
  const body = JSON.stringify({ type, timestamp: new Date(), data: { conference: slug, ...data } });
  for (const webhookId of webhookIds) {
    const { id } = await tx.webhookDelivery.create({ data: { webhookId, type, body }, select: { id: true } });
    await enqueue(tx, webhookKind, { id, attempts: 0 });
  }
}

export async function deleteOldDeliveries(): Promise<void> {
  await db().webhookDelivery.deleteMany({
    where: { createdAt: { lt: new Date(Date.now() - KEPT_MS) }, status: { not: "waiting" } },
  });
}
