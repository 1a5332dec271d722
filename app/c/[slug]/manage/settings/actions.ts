"use server";

import { runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { updateSettings } from "@/lib/conferences/commands";
import { addPlace, removePlace } from "@/lib/conferences/places";

export async function saveSettings(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => updateSettings(scope, formValues(form)));
}

export async function createPlace(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.added", (scope) => addPlace(scope, formValues(form)));
}

export async function deletePlace(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removePlace(scope, id));
}
