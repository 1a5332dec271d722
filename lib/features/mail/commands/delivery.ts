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
  await tx.$executeRaw`SELECT count(*) FROM graphile_worker.add_jobs(ARRAY(
    SELECT (${deliveryKind.name}, json_build_object('mailId', id), null, null, ${deliveryKind.maxAttempts}::int, 'mail ' || id, priority, null)::graphile_worker.job_spec
    FROM unnest(${ids}::text[], ${priorities}::int[]) AS mails (id, priority)))`;
}
