import { z } from "zod";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { db } from "@/lib/platform/db/client";
import { cancelTask, startTask, taskKind } from "@/lib/platform/jobs/tasks";
import type { Outcome } from "../internal/auto/proposal";
import { mayEditProgramme } from "../policy";
import { getDraft } from "../queries/draft";
import { latestRun, stillApplies } from "../queries/scheduling-runs";
import { SCHEDULE_MODES } from "../schema/input";
import { reversed } from "../schema/plan";
import { editProgramme, writePatch } from "./draft";

export const scheduleTask = taskKind("scheduleProgramme");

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
  assertAllowed(mayEditProgramme(scope));
  const { count } = await db().scheduleRun.updateMany({
    where: { taskId, task: { conferenceId: scope.conference.id } },
    data: { stopRequested: true },
  });
  if (count === 0) orNotFound(null);
}

/** Applies a proposal to the draft, or takes it back. Refused if its sessions have been edited since. */
export function setRunApplied(scope: Scope, taskId: string, isApplied: boolean): Promise<void> {
  return editProgramme(scope, async (tx, conferenceId) => {
    const run = orNotFound(await tx.scheduleRun.findFirst({ where: { taskId, task: { conferenceId } } }));
    const outcome = run.outcome as Outcome | null;
    if (!outcome || "cause" in outcome || run.isApplied === isApplied) throw notPossible("programme.changedMeanwhile");
    if (!stillApplies({ ...run, outcome }, await getDraft(scope))) throw notPossible("programme.changedMeanwhile");
    await writePatch(tx, conferenceId, isApplied ? outcome.patch : reversed(outcome.patch));
    await tx.scheduleRun.update({ where: { taskId }, data: { isApplied } });
    await logChange(tx, scope, isApplied ? "programme.audit.applied" : "programme.audit.unapplied");
  });
}
