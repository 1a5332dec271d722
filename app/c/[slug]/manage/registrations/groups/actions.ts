"use server";

import { askedValues } from "@/app/_request/asked-values";
import { formValues } from "@/app/_request/form-values";
import { actIn, runIn } from "@/app/_request/sensitive";
import type { ActionResult } from "@/components/ui/action-result";
import { createGroup } from "@/lib/features/registration/commands/groups/groups";
import { groupRegistrations, ungroupRegistration } from "@/lib/features/registration/commands/groups/regrouping";

export async function newGroup(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "ui.added",
    goTo: `/c/${slug}/manage/registrations/groups/${await createGroup(scope, formValues(form))}`,
  }));
}

export async function takeIn(slug: string, group: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await groupRegistrations(scope, group, await askedValues(form));
    return { done: "ui.saved", goTo: `/c/${slug}/manage/registrations/groups/${group}` };
  });
}

export async function takeOut(slug: string, group: string, id: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", async (scope) => ungroupRegistration(scope, group, id, await askedValues(form)));
}
