"use server";

import { runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { removeNews, saveNews } from "@/lib/features/conferences/commands/news";

export async function post(slug: string, id: string | null, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveNews(scope, id, formValues(form)));
}

export async function retract(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeNews(scope, id));
}
