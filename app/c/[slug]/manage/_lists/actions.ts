"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import type { ListName } from "@/lib/features/conferences/commands/list-rules";
import { addNames, moveItem, removeItem, saveItem } from "@/lib/features/conferences/commands/lists";

export async function save(slug: string, list: ListName, id: string | null, form: FormData): Promise<ActionResult> {
  return runIn(slug, id ? "ui.saved" : "ui.added", (scope) => saveItem(scope, list, id, formValues(form)));
}

export async function addMany(slug: string, list: "topics" | "tracks", form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.added", (scope) => addNames(scope, list, formValues(form)));
}

export async function remove(slug: string, list: ListName, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeItem(scope, list, id));
}

export async function move(slug: string, list: ListName, id: string, step: number): Promise<ActionResult> {
  return actIn(slug, (scope) => moveItem(scope, list, id, step).then(() => ({})));
}
