"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { changeDraft, saveRooms } from "@/lib/features/programme/commands/draft";
import { releaseProgramme } from "@/lib/features/programme/commands/releases";
import { setRunApplied, startRun, stopRun } from "@/lib/features/programme/commands/scheduling-runs";
import { getDraftItems } from "@/lib/features/programme/queries/draft";
import type { PlanItem } from "@/lib/features/programme/schema/plan";

export async function change(slug: string, patch: unknown): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await changeDraft(scope, patch);
    return { quiet: true };
  });
}

export async function look(slug: string): Promise<ActionResult<PlanItem[]>> {
  return actIn(slug, async (scope) => ({ quiet: true, data: await getDraftItems(scope) }));
}

export async function writeRooms(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveRooms(scope, formValues(form)));
}

export async function schedule(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "programme.auto.searching", (scope) => startRun(scope, formValues(form)));
}

export async function stopSearch(slug: string, taskId: string): Promise<ActionResult> {
  return runIn(slug, "programme.auto.stopping", (scope) => stopRun(scope, taskId));
}

export async function applyProposal(slug: string, taskId: string, isApplied: boolean): Promise<ActionResult> {
  return runIn(slug, isApplied ? "programme.auto.applied" : "programme.auto.undone", (scope) =>
    setRunApplied(scope, taskId, isApplied),
  );
}

export async function release(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "programme.released", (scope) => releaseProgramme(scope, formValues(form)));
}
