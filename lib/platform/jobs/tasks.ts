import { z } from "zod";
import { isOutage } from "@/lib/core/errors/outage";
import { pickLocale } from "@/lib/core/i18n/locales";
import { say } from "@/lib/core/i18n/translate";
import { db, type TaskStatus, type Tx, transact } from "@/lib/platform/db/client";
import { log } from "@/lib/platform/settings/log";
import { enqueue, type JobKind } from "./queue";

export type TaskView = { id: string; status: TaskStatus; progress: number; error: string | null };
export type TaskControl = { signal: AbortSignal; report: (progress: number) => Promise<void> };
export type TaskPayload = { taskId: string };

export const taskView = { id: true, status: true, progress: true, error: true } as const;
const unfinished = { in: ["queued", "running"] satisfies TaskStatus[] };

/** Further attempts are for a worker or database that was killed; a failure of the work itself is final, and shown. */
export function taskKind(name: string): JobKind<TaskPayload> {
  return { name, maxAttempts: 3, payload: z.object({ taskId: z.string() }) };
}

export async function startTask(tx: Tx, conferenceId: string, kind: JobKind<TaskPayload>): Promise<string> {
  const { id } = await tx.task.create({ data: { conferenceId, kind: kind.name } });
  await enqueue(tx, kind, { taskId: id }, { replaceKey: `task ${id}` });
  return id;
}

/** False if it had ended already. */
export async function cancelTask(tx: Tx, conferenceId: string, id: string): Promise<boolean> {
  const { count } = await tx.task.updateMany({
    where: { id, conferenceId, status: unfinished },
    data: { status: "cancelled", finishedAt: new Date() },
  });
  return count > 0;
}

/** A job whose last attempt ended with its worker or the database could not say so itself. */
export async function failAbandonedTasks(): Promise<void> {
  const abandoned = await db().$queryRaw<{ id: string; locale: string }[]>`
    SELECT t."id", c."locale" FROM graphile_worker.jobs j
    JOIN "Task" t ON j.key = 'task ' || t."id" JOIN "Conference" c ON c."id" = t."conferenceId"
    WHERE t."status" IN ('queued', 'running') AND j.attempts >= j.max_attempts AND j.locked_at IS NULL`;
  for (const { id, locale } of abandoned) {
    const error = say(pickLocale(locale), { key: "errors.taskAbandoned" });
    await db().task.updateMany({
      where: { id, status: unfinished },
      data: { status: "failed", error, finishedAt: new Date() },
    });
  }
}

/** Does a task's work with progress and cancelling. `work` returns the writes to commit together with "done". */
export async function runTask(
  id: string,
  work: (control: TaskControl) => Promise<(tx: Tx) => Promise<void>>,
): Promise<void> {
  const advance = async (
    tx: Tx,
    data: { status?: TaskStatus; progress?: number; error?: string; finishedAt?: Date },
  ): Promise<boolean> => (await tx.task.updateMany({ where: { id, status: unfinished }, data })).count > 0;
  if (!(await advance(db(), { status: "running" }))) return;

  const cancelled = new AbortController();
  const watch = setInterval(async () => {
    const stillWanted = await db()
      .task.count({ where: { id, status: unfinished } })
      .catch(() => 1);
    if (!stillWanted) cancelled.abort();
  }, 500);
  try {
    const report = async (progress: number): Promise<void> => {
      if (!(await advance(db(), { progress }))) cancelled.abort();
    };
    const commit = await work({ signal: cancelled.signal, report });
    await transact(async (tx) => {
      if (await advance(tx, { status: "done", progress: 1, finishedAt: new Date() })) await commit(tx);
    });
  } catch (err) {
    if (cancelled.signal.aborted) return;
    // The queue tries again.
    if (isOutage(err)) throw err;
    log().error({ err, task: id }, "task failed");
    await advance(db(), {
      status: "failed",
      error: err instanceof Error ? err.message : String(err),
      finishedAt: new Date(),
    });
  } finally {
    clearInterval(watch);
  }
}

export async function deleteTasks(tx: Tx, ids: string[]): Promise<void> {
  await tx.task.deleteMany({ where: { id: { in: ids } } });
}
