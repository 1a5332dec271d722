"use server";

import { runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { saveAvailability } from "@/lib/features/programme/commands/availability";

export async function giveAvailability(slug: string, personId: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveAvailability(scope, personId, formValues(form)));
}
