"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { moveTalk, placeTalk, removeItem, saveItem } from "@/lib/programme/commands";
import { releaseProgramme } from "@/lib/programme/releases";

export async function deleteItem(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeItem(scope, id));
}

export async function addTalk(slug: string, itemId: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.added", (scope) => placeTalk(scope, itemId, formValues(form)));
}

export async function shiftTalk(slug: string, submissionId: string, move: "earlier" | "out"): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => moveTalk(scope, submissionId, move));
}

export async function release(slug: string): Promise<ActionResult> {
  return runIn(slug, "programme.released", (scope) => releaseProgramme(scope));
}

export async function writeItem(slug: string, id: string | null, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await saveItem(scope, id, formValues(form));
    return { done: "ui.saved", goTo: `/c/${slug}/manage/programme` };
  });
}
