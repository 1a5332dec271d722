"use server";

import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { updateProfile } from "@/lib/accounts/profile";
import { localPath } from "@/lib/accounts/schema";

export async function saveProfile(form: FormData): Promise<ActionResult> {
  return act(async (actor) => {
    await updateProfile(actor, formValues(form));
    return form.has("next") ? { goTo: localPath(form.get("next")) } : { done: "ui.saved" };
  });
}
