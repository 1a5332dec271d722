import { randomUUID } from "node:crypto";
import { statfs } from "node:fs/promises";
import { db } from "@/lib/platform/db/client";
import { settings } from "@/lib/platform/settings/settings";

export type Health =
  { status: "ok"; database: "up"; overdueJobs: number } | { status: "unavailable"; database: "down" | "unwritable" };

/** PostgreSQL stops when it cannot begin a new segment of its log, which has this size. */
const LEAST_FREE_BYTES = 16 * 2 ** 20;
const PROBE_EVERY_MS = 5000;

export async function freeBytes(path: string): Promise<number> {
  const { bavail, bsize } = await statfs(path);
  return bavail * bsize;
}

/** Null if it is not on this machine. */
export async function databaseFreeBytes(): Promise<number | null> {
  const { PLENUM_EMBEDDED, PLENUM_FOLDER } = settings();
  return PLENUM_EMBEDDED && PLENUM_FOLDER ? freeBytes(PLENUM_FOLDER) : null;
}

/** Fills a new table and drops it. A row in an old table might still find room on a full disk. Throws the cause. */
export async function probeWriting(): Promise<void> {
  if (((await databaseFreeBytes()) ?? LEAST_FREE_BYTES) < LEAST_FREE_BYTES) throw new Error("No space left on device");
  const table = `probe_${randomUUID().replaceAll("-", "")}`;
  await db().$executeRawUnsafe(`DO $$ BEGIN
    CREATE TABLE ${table} AS SELECT generate_series(1, 1000) AS n; DROP TABLE ${table};
  EXCEPTION WHEN insufficient_privilege THEN NULL; END $$`);
}

// Next loads this module once per bundle. Anyone may ask, so the probe is not made for each.
const shared = globalThis as { plenumProbe?: { at: number; isWritable: Promise<boolean> } };

function isWritable(): Promise<boolean> {
  if (!shared.plenumProbe || Date.now() - shared.plenumProbe.at > PROBE_EVERY_MS)
    shared.plenumProbe = {
      at: Date.now(),
      isWritable: probeWriting().then(
        () => true,
        () => false,
      ),
    };
  return shared.plenumProbe.isWritable;
}

/** Those that have waited over a minute, which means that no worker is running or keeping up. */
export async function countOverdueJobs(): Promise<number> {
  const [row] = await db().$queryRaw<{ overdue: number }[]>`
    SELECT count(*)::int AS overdue FROM graphile_worker.jobs
    WHERE locked_at IS NULL AND attempts < max_attempts AND run_at < now() - interval '1 minute'`;
  return row?.overdue ?? 0;
}

export async function checkHealth(): Promise<Health> {
  const overdueJobs = await countOverdueJobs().catch(() => null);
  if (overdueJobs === null) return { status: "unavailable", database: "down" };
  return (await isWritable())
    ? { status: "ok", database: "up", overdueJobs }
    : { status: "unavailable", database: "unwritable" };
}
