"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { updateLook } from "@/lib/features/conferences/commands/logos";
import { startNextEdition } from "@/lib/features/conferences/commands/next-edition";
import { updateSettings } from "@/lib/features/conferences/commands/settings";

export async function saveSettings(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => updateSettings(scope, formValues(form)));
}

export async function saveLook(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => updateLook(scope, formValues(form)));
}

export async function startNext(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "conferences.next.done",
    goTo: `/c/${await startNextEdition(scope, formValues(form))}/manage`,
  }));
}
