"use server";

import { formValues } from "@/app/_request/form-values";
import { actIn, runIn } from "@/app/_request/sensitive";
import type { ActionResult } from "@/components/ui/action-result";
import { updatePerson } from "@/lib/features/people/commands/directory";
import { markDistinct } from "@/lib/features/people/commands/duplicates";
import { cancelHandOver } from "@/lib/features/people/commands/hand-overs";
import { mergePeople } from "@/lib/workflows/people/merge";

export async function savePerson(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: (await updatePerson(scope, id, formValues(form))) ? "ui.saved" : "people.consent.addressWaits",
  }));
}

export async function tellApart(slug: string, oneId: string, otherId: string): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => markDistinct(scope, oneId, otherId));
}

export async function merge(slug: string, keptId: string, duplicateId: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    if (!(await mergePeople(scope, keptId, duplicateId, formValues(form))))
      return { done: "people.consent.mergeWaits", goTo: `/c/${slug}/manage/people/${duplicateId}` };
    return { done: "people.merge.done", goTo: `/c/${slug}/manage/people/duplicates` };
  });
}

export async function cancelRequest(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.cancelled", (scope) => cancelHandOver(scope, id));
}
