"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { saveSubmission, withdrawSubmission } from "@/lib/submissions/commands";

export async function save(slug: string, number: number | null, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    const saved = await saveSubmission(scope, number, formValues(form));
    return { done: form.has("submit") ? "submissions.received" : "ui.saved", goTo: `/c/${slug}/submissions/${saved}` };
  });
}

export async function withdraw(slug: string, number: number): Promise<ActionResult> {
  return runIn(slug, "submissions.status.withdrawn", (scope) => withdrawSubmission(scope, number));
}
