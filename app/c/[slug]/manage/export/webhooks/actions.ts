"use server";

import { formValues } from "@/app/_request/form-values";
import { actIn, runIn } from "@/app/_request/sensitive";
import type { ActionResult } from "@/components/ui/action-result";
import { addWebhook, removeWebhook, retryDeliveries, testWebhook } from "@/lib/features/webhooks/commands/webhooks";

export async function add(slug: string, form: FormData): Promise<ActionResult<string>> {
  return actIn<string>(slug, async (scope) => ({
    done: "ui.added",
    data: (await addWebhook(scope, formValues(form))).secret,
  }));
}

export async function remove(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeWebhook(scope, id));
}

export async function sendTest(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "webhooks.queued", (scope) => testWebhook(scope, id));
}

export async function retry(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "webhooks.queued", (scope) => retryDeliveries(scope, id));
}
