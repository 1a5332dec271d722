"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { updatePerson } from "@/lib/features/people/commands/directory";
import { markDistinct } from "@/lib/features/people/commands/duplicates";
import { mergePeople } from "@/lib/workflows/people/merge";

export async function savePerson(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => updatePerson(scope, id, formValues(form)));
}

export async function tellApart(slug: string, oneId: string, otherId: string): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => markDistinct(scope, oneId, otherId));
}

export async function merge(slug: string, keptId: string, duplicateId: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await mergePeople(scope, keptId, duplicateId);
    return { done: "people.merge.done", goTo: `/c/${slug}/manage/people/duplicates` };
  });
}
