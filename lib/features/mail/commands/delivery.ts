import { z } from "zod";
import type { Tx } from "@/lib/platform/db/client";
import { enqueue, type JobKind } from "@/lib/platform/jobs/queue";

/** Its payload is not read. Those in a backup of version 1 name a mail, which is queued and so is sent anyway. */
export const deliveryKind: JobKind<unknown> = { name: "deliverMail", maxAttempts: 12, payload: z.unknown() };

/** More than this many at once is bulk mail. */
export const FEW = 10;

/** Call it after queueing mail. */
export function wakeSender(tx: Tx): Promise<void> {
  return enqueue(tx, deliveryKind, {});
}
