import { z } from "zod";
import type { Mail, Tx } from "@/lib/platform/db/client";
import type { JobKind } from "@/lib/platform/jobs/queue";

export const deliveryKind: JobKind<{ mailId: string }> = {
  name: "deliverMail",
  maxAttempts: 12,
  payload: z.object({ mailId: z.string() }),
};

/** Starts, or starts afresh, the attempts for each mail. A sign-in link goes ahead of a mailing to thousands. */
export async function queueDelivery(tx: Tx, mails: Pick<Mail, "id" | "conferenceId">[]): Promise<void> {
  const [ids, priorities] = [mails.map(({ id }) => id), mails.map(({ conferenceId }) => (conferenceId ? 1 : -1))];
  await tx.$executeRaw`SELECT graphile_worker.add_job(${deliveryKind.name}, json_build_object('mailId', id),
      max_attempts => ${deliveryKind.maxAttempts}::int, job_key => 'mail ' || id, priority => priority)
    FROM unnest(${ids}::text[], ${priorities}::int[]) AS mails (id, priority)`;
}
