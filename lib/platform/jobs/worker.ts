import { EventEmitter } from "node:events";
import { Logger, type RunnerOptions, run, runOnce, type TaskList, type WorkerEvents } from "graphile-worker";
import type { Client, Pool } from "pg";
import { connect, openPool } from "@/lib/platform/db/connection";
import { log } from "@/lib/platform/settings/log";
import { settings } from "@/lib/platform/settings/settings";
import type { Job } from "./queue";
import { failAbandonedTasks } from "./tasks";

const RESCUE_EVERY_MS = 5000;

function runnerOptions(jobs: Job<unknown>[], pgPool: Pool, stopping: AbortSignal): RunnerOptions {
  const taskList: TaskList = {};
  for (const job of jobs) {
    taskList[job.name] = (payload, { job: row }) =>
      job.run(job.payload.parse(payload), { number: row.attempts, isLast: row.attempts >= row.max_attempts, stopping });
  }
  const logger = new Logger(() => (level, message) => log()[level === "error" ? "warn" : "debug"](message));
  return { pgPool, taskList, logger, noHandleSignals: true };
}

/**
 * Graphile leaves a killed worker's jobs locked for four hours. So every worker holds a session lock under its name,
 * and any name whose lock is free belongs to a dead worker, whose jobs are put back.
 */
function watchForOrphans(workerName: string): { first: Promise<void>; stop: () => Promise<void> } {
  let session: Client | undefined;
  const rescue = async (): Promise<void> => {
    try {
      if (!session) {
        session = await connect(settings().DATABASE_URL ?? "");
        await session.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [workerName]);
      }
      await session.query(
        `SELECT graphile_worker.force_unlock_workers(array_agg(locked_by))
         FROM (SELECT DISTINCT locked_by FROM graphile_worker.jobs
               WHERE locked_by <> $1 AND locked_at < now() - interval '2 seconds') AS holders
         WHERE pg_try_advisory_xact_lock(hashtextextended(locked_by, 0))`,
        [workerName],
      );
      await failAbandonedTasks().catch((err: unknown) => log().warn({ err }, "could not look for abandoned tasks"));
    } catch (err) {
      log().warn({ err }, "could not look for orphaned jobs");
      await session?.end();
      session = undefined;
    }
  };
  const timer = setInterval(rescue, RESCUE_EVERY_MS);
  return {
    first: rescue(),
    stop: async () => {
      clearInterval(timer);
      await session?.end();
    },
  };
}

/** Runs jobs until the returned function is called. */
export async function startWorker(jobs: Job<unknown>[]): Promise<() => Promise<void>> {
  const events = new EventEmitter() as WorkerEvents;
  const named = new Promise<string>((resolve) =>
    events.once("pool:create", ({ workerPool }) => resolve(workerPool.id)),
  );
  const crontab = ["# recurring jobs", ...jobs.flatMap((job) => (job.every ? [`${job.every} ${job.name}`] : []))].join(
    "\n",
  );
  const [pool, stopping] = [openPool(settings().DATABASE_URL ?? ""), new AbortController()];
  // The sender of mail may hold one of these for hours.
  const concurrency = 5;
  const runner = await run({
    ...runnerOptions(jobs, pool, stopping.signal),
    events,
    crontab,
    concurrency,
    pollInterval: 1000,
  });
  const watch = watchForOrphans(await named);
  await watch.first;
  return async () => {
    stopping.abort();
    await runner.stop();
    await watch.stop();
    await pool.end();
  };
}

/** Runs the jobs that are due, and returns when none is left. */
export function runDueJobs(jobs: Job<unknown>[], concurrency = 1): Promise<void> {
  const pool = openPool(settings().DATABASE_URL ?? "");
  return runOnce({ ...runnerOptions(jobs, pool, new AbortController().signal), concurrency }).finally(() => pool.end());
}
