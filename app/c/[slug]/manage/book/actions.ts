"use server";

import { runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { cancelEdition, publishEdition, requestEdition, savePreface } from "@/lib/proceedings/editions";

export async function build(slug: string): Promise<ActionResult> {
  return runIn(slug, "proceedings.typesetting", (scope) => requestEdition(scope));
}

export async function cancelBuild(slug: string, taskId: string): Promise<ActionResult> {
  return runIn(slug, "ui.cancelled", (scope) => cancelEdition(scope, taskId));
}

export async function publish(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "proceedings.isPublished", (scope) => publishEdition(scope, id));
}

export async function writePreface(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => savePreface(scope, formValues(form)));
}
