"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { prepareTalk, removeSpeaker, saveSpeaker } from "@/lib/features/proceedings/commands/speakers";

export async function present(slug: string, id: string | null, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveSpeaker(scope, id, formValues(form)));
}

export async function drop(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeSpeaker(scope, id));
}

export async function askForAbstract(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "site.speakers.asked", (scope) => prepareTalk(scope, id, { ...formValues(form), asks: true }));
}

export async function enterTalk(slug: string, id: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({ goTo: `/c/${slug}/submissions/${await prepareTalk(scope, id, {})}/edit` }));
}
