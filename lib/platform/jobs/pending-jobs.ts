// graphile-worker's public view leaves out the payload. See "Private interfaces" in docs/architecture.md.
import type pg from "pg";

export const JOB_TABLE = "graphile_worker._private_jobs";

export type PendingJob = { task: string; payload: string; runAt: string; maxAttempts: number; key: string | null };

/** Jobs that are running or may still run, as the calls that would add them again. */
export async function listPendingJobs(client: pg.Client): Promise<PendingJob[]> {
  const { rows } = await client.query<PendingJob>(
    `SELECT j.task_identifier AS task, p.payload::text, j.run_at::text AS "runAt", j.max_attempts AS "maxAttempts", j.key
     FROM graphile_worker.jobs j JOIN ${JOB_TABLE} p USING (id)
     WHERE j.attempts < j.max_attempts OR j.locked_at IS NOT NULL ORDER BY j.id`,
  );
  return rows;
}
