"use server";

import { actIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { cancelRegistration, register } from "@/lib/registration/commands";

export async function saveRegistration(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await register(scope, formValues(form));
    return { done: "ui.saved", goTo: `/c/${slug}/me` };
  });
}

export async function cancel(slug: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await cancelRegistration(scope);
    return { done: "registration.cancelled", goTo: `/c/${slug}/me` };
  });
}
