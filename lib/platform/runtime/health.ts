import { db } from "@/lib/platform/db/client";

export type Health =
  { status: "ok"; database: "up"; overdueJobs: number } | { status: "unavailable"; database: "down" };

/** `overdueJobs` have waited over a minute, which means that no worker is running or keeping up. */
export async function checkHealth(): Promise<Health> {
  try {
    const [row] = await db().$queryRaw<{ overdue: number }[]>`
      SELECT count(*)::int AS overdue FROM graphile_worker.jobs
      WHERE locked_at IS NULL AND attempts < max_attempts AND run_at < now() - interval '1 minute'`;
    return { status: "ok", database: "up", overdueJobs: row?.overdue ?? 0 };
  } catch {
    return { status: "unavailable", database: "down" };
  }
}
