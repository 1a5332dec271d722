import type { z } from "zod";
import type { Tx } from "@/lib/platform/db/client";

/** `stopping` is set off when the worker is asked to end. */
export type Attempt = { number: number; isLast: boolean; stopping: AbortSignal };

export type Job<Payload> = {
  name: string;
  maxAttempts: number;
  payload: z.ZodType<Payload>;
  run(payload: Payload, attempt: Attempt): Promise<void>;
  /** A crontab schedule (UTC), for a job that recurs with an empty payload. */
  every?: string;
  /** Only one of its kind runs at a time, so that those that wait for a slow server cannot keep all others out. */
  isSerial?: boolean;
};

/** What it takes to queue a job; apart from its work, so that the web process need not load that. */
export type JobKind<Payload> = Omit<Job<Payload>, "run">;

/** Queues a job within the transaction, so that it runs if and only if the change is committed. */
export async function enqueue<Payload>(
  tx: Tx,
  job: JobKind<Payload>,
  payload: Payload,
  options: { runAt?: Date; replaceKey?: string } = {},
): Promise<void> {
  await tx.$executeRaw`SELECT graphile_worker.add_job(
    ${job.name}, ${JSON.stringify(payload)}::json, run_at => ${options.runAt?.toISOString() ?? null}::timestamptz,
    max_attempts => ${job.maxAttempts}::int, job_key => ${options.replaceKey ?? null}::text,
    queue_name => ${job.isSerial ? job.name : null}::text)`;
}
