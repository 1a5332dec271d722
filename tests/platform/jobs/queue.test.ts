import { expect, test, vi } from "vitest";
import { z } from "zod";
import { db, Prisma, transact } from "@/lib/platform/db/client";
import { JOB_TABLE } from "@/lib/platform/jobs/pending-jobs";
import { enqueue } from "@/lib/platform/jobs/queue";
import { cancelTask, runTask, startTask, taskKind } from "@/lib/platform/jobs/tasks";
import { runDueJobs, startWorker } from "@/lib/platform/jobs/worker";
import { withFreshDatabase } from "../../support/database";
import { makeConference } from "../../support/factories";

withFreshDatabase();

function recordingJob() {
  const seen = [];
  return {
    seen,
    job: {
      name: "note",
      maxAttempts: 3,
      payload: z.object({ word: z.string() }),
      run: async ({ word }) => void seen.push(word),
    },
  };
}

test("a job runs only if its transaction commits", async () => {
  const { job, seen } = recordingJob();
  await transact((tx) => enqueue(tx, job, { word: "kept" }));
  await expect(
    transact((tx) => enqueue(tx, job, { word: "lost" }).then(() => Promise.reject(new Error("undo")))),
  ).rejects.toThrow("undo");
  await runDueJobs([job]);
  expect(seen).toEqual(["kept"]);
});

test("a job that a killed worker held is taken up again", async () => {
  const { job, seen } = recordingJob();
  await transact((tx) => enqueue(tx, job, { word: "orphan" }));
  await db()
    .$executeRaw`UPDATE ${Prisma.raw(JOB_TABLE)} SET locked_by = 'pool-dead', locked_at = now() - interval '1 minute', attempts = 1`;
  const stop = await startWorker([job]);
  await vi.waitFor(() => expect(seen).toEqual(["orphan"]), 30_000).finally(stop);
});

test("a cancelled task stops and writes nothing; a failed one says why", async () => {
  const { conference } = await makeConference();
  const [cancelled, failed] = await transact(async (tx) => [
    await startTask(tx, conference.id, taskKind("long")),
    await startTask(tx, conference.id, taskKind("long")),
  ]);
  const commit = vi.fn();
  await runTask(cancelled, async ({ signal }) => {
    await cancelTask(db(), conference.id, cancelled);
    await new Promise((resolve) => signal.addEventListener("abort", resolve));
    return commit;
  });
  await runTask(failed, () => Promise.reject(new Error("out of ink")));
  expect(commit).not.toHaveBeenCalled();
  expect(await db().task.findMany({ orderBy: { id: "asc" } })).toMatchObject([
    { status: "cancelled" },
    { status: "failed", error: "out of ink" },
  ]);
});

test("a task fails once its job has no attempt left, and not before", async () => {
  const { conference } = await makeConference();
  const outage = Object.assign(new Error("gone"), { code: "ECONNREFUSED" });
  const run = ({ taskId }) => runTask(taskId, () => Promise.reject(outage));
  const job = { ...taskKind("doomed"), maxAttempts: 1, run };
  const start = (kind) => transact((tx) => startTask(tx, conference.id, kind));
  await start(job);
  const killed = await start(taskKind("killed"));
  await start(taskKind("waiting"));
  await runDueJobs([job]);
  await db().$executeRaw`UPDATE ${Prisma.raw(JOB_TABLE)}
    SET locked_by = 'pool-dead', locked_at = now() - interval '1 minute', attempts = 3 WHERE key = ${`task ${killed}`}`;
  await (await startWorker([job]))();
  const failed = { status: "failed", error: expect.stringContaining("interrupted") };
  expect(await db().task.findMany({ where: { conferenceId: conference.id }, orderBy: { id: "asc" } })).toMatchObject([
    failed,
    failed,
    { status: "queued" },
  ]);
});
