import { contentHash } from "@/lib/core/text/content-hash";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type ScheduleMode, type Tx } from "@/lib/platform/db/client";
import { type TaskView, taskView } from "@/lib/platform/jobs/tasks";
import type { Outcome } from "../internal/auto/proposal";
import { mayEditProgramme } from "../policy";
import { applyPatch, reversed } from "../schema/plan";
import type { Draft } from "../schema/views";
import { getDraft } from "./draft";

export type RunView = {
  mode: ScheduleMode;
  task: TaskView;
  outcome: Outcome | null;
  isApplied: boolean;
  stopRequested: boolean;
  inputsHash: string | null;
};

export async function latestRun(tx: Tx, conferenceId: string): Promise<RunView | null> {
  const run = await tx.scheduleRun.findFirst({
    where: { task: { conferenceId } },
    include: { task: { select: taskView } },
    orderBy: { taskId: "desc" },
  });
  return run && { ...run, outcome: run.outcome as Outcome | null };
}

/** Of all that decides whether a programme can be made, and whether a proposed one is right. */
export function hashOfInputs({ items, facts: { talks, people, rooms, days } }: Draft): string {
  const limited = Object.entries(people).filter(([, { absences, remoteZone }]) => absences.length > 0 || remoteZone);
  return contentHash({
    ...{ rooms, days },
    items: items.toSorted((a, b) => a.id.localeCompare(b.id)),
    talks: Object.values(talks).map(({ id, minutes, format, presenterIds, isGone }) => [
      id,
      minutes,
      format,
      presenterIds,
      isGone,
    ]),
    availability: limited.map(([id, { absences, remoteZone }]) => JSON.stringify([id, absences, remoteZone])).sort(),
  });
}

/** A finished run's result no longer applies once what it started from has changed. An applied one can no longer be undone. */
export function stillApplies(
  { outcome, isApplied, inputsHash }: Pick<RunView, "outcome" | "isApplied" | "inputsHash">,
  draft: Draft,
): boolean {
  const patch = outcome && "patch" in outcome ? outcome.patch : null;
  if (patch && isApplied) return applyPatch(draft.items, reversed(patch)) !== null;
  return inputsHash ? inputsHash === hashOfInputs(draft) : patch !== null && applyPatch(draft.items, patch) !== null;
}

/** Null if there is none that still applies. */
export async function getLatestRun(scope: Scope): Promise<RunView | null> {
  assertAllowed(mayEditProgramme(scope));
  const run = await latestRun(db(), scope.conference.id);
  if (!run || run.task.status === "queued" || run.task.status === "running") return run;
  return stillApplies(run, await getDraft(scope)) ? run : null;
}
