import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type ScheduleMode, type Tx } from "@/lib/platform/db/client";
import { type TaskView, taskView } from "@/lib/platform/jobs/tasks";
import type { Outcome } from "../internal/auto/proposal";
import { mayEditProgramme } from "../policy";

export type RunView = {
  mode: ScheduleMode;
  task: TaskView;
  outcome: Outcome | null;
  isApplied: boolean;
  stopRequested: boolean;
};

export async function latestRun(tx: Tx, conferenceId: string): Promise<RunView | null> {
  const run = await tx.scheduleRun.findFirst({
    where: { task: { conferenceId } },
    include: { task: { select: taskView } },
    orderBy: { taskId: "desc" },
  });
  return run && { ...run, outcome: run.outcome as Outcome | null };
}

export function getLatestRun(scope: Scope): Promise<RunView | null> {
  assertAllowed(mayEditProgramme(scope));
  return latestRun(db(), scope.conference.id);
}
