import { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type ScheduleMode, type Tx } from "@/lib/platform/db/client";
import { cancelTask, startTask, type TaskView, taskKind, taskView } from "@/lib/platform/jobs/tasks";
import { editProgramme, writePatch } from "../commands";
import { reversed } from "../plan";
import { mayEditProgramme } from "../policy";
import { SCHEDULE_MODES } from "../schema";
import type { Outcome } from "./proposal";

export const scheduleTask = taskKind("scheduleProgramme");

export type RunView = {
  mode: ScheduleMode;
  task: TaskView;
  outcome: Outcome | null;
  isApplied: boolean;
  stopRequested: boolean;
};

async function latestRun(tx: Tx, conferenceId: string): Promise<RunView | null> {
  const run = await tx.scheduleRun.findFirst({
    where: { task: { conferenceId } },
    include: { task: { select: taskView } },
    orderBy: { taskId: "desc" },
  });
  return run && { ...run, outcome: run.outcome as Outcome | null };
}

export function getLatestRun(scope: Scope): Promise<RunView | null> {
  demand(mayEditProgramme(scope));
  return latestRun(db(), scope.conference.id);
}

/** A new run replaces one under way. */
export function startRun(scope: Scope, input: unknown): Promise<void> {
  return editProgramme(scope, async (tx, conferenceId) => {
    const { mode } = parseInput(z.object({ mode: z.enum(SCHEDULE_MODES) }), input);
    const previous = await latestRun(tx, conferenceId);
    if (previous) await cancelTask(tx, conferenceId, previous.task.id);
    await tx.scheduleRun.create({ data: { mode, taskId: await startTask(tx, conferenceId, scheduleTask) } });
  });
}

/** The search ends, and proposes the best that it has. */
export async function stopRun(scope: Scope, taskId: string): Promise<void> {
  demand(mayEditProgramme(scope));
  const { count } = await db().scheduleRun.updateMany({
    where: { taskId, task: { conferenceId: scope.conference.id } },
    data: { stopRequested: true },
  });
  if (count === 0) found(null);
}

/** Applies a proposal to the draft, or takes it back. Refused if its sessions have been edited since. */
export function setRunApplied(scope: Scope, taskId: string, isApplied: boolean): Promise<void> {
  return editProgramme(scope, async (tx, conferenceId) => {
    const run = found(await tx.scheduleRun.findFirst({ where: { taskId, task: { conferenceId } } }));
    const outcome = run.outcome as Outcome | null;
    if (!outcome || "cause" in outcome || run.isApplied === isApplied) throw conflict("programme.changedMeanwhile");
    await writePatch(tx, conferenceId, isApplied ? outcome.patch : reversed(outcome.patch));
    await tx.scheduleRun.update({ where: { taskId }, data: { isApplied } });
    await record(tx, scope, isApplied ? "programme.audit.applied" : "programme.audit.unapplied");
  });
}
