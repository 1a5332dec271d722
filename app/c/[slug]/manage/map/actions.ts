"use server";

import { runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { locatePlace, saveMap } from "@/lib/features/proceedings/commands/venue";

export async function locate(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => locatePlace(scope, id, formValues(form)));
}

export async function uploadMap(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveMap(scope, formValues(form)));
}
