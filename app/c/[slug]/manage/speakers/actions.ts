"use server";

import { runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { removeSpeaker, saveSpeaker } from "@/lib/features/proceedings/commands/speakers";

export async function present(slug: string, id: string | null, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveSpeaker(scope, id, formValues(form)));
}

export async function drop(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeSpeaker(scope, id));
}
