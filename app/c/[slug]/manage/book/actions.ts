"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import {
  cancelEdition,
  publishEdition,
  requestEdition,
  withdrawBook,
} from "@/lib/features/proceedings/commands/editions";
import { addEditor, moveEditor, removeEditor } from "@/lib/features/proceedings/commands/editors";
import { choosePart, movePart, removeOwnPage, saveOwnPage } from "@/lib/features/proceedings/commands/parts";
import { saveImprint, saveLayout, savePreface } from "@/lib/features/proceedings/commands/settings";

export async function build(slug: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await requestEdition(scope);
    return { done: "proceedings.typesetting", goTo: `/c/${slug}/manage/book` };
  });
}

export async function cancelBuild(slug: string, taskId: string): Promise<ActionResult> {
  return runIn(slug, "ui.cancelled", (scope) => cancelEdition(scope, taskId));
}

export async function publish(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "proceedings.isPublished", (scope) => publishEdition(scope, id));
}

export async function withdraw(slug: string): Promise<ActionResult> {
  return runIn(slug, "proceedings.isWithdrawn", (scope) => withdrawBook(scope));
}

export async function writePreface(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => savePreface(scope, formValues(form)));
}

export async function setLayout(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveLayout(scope, formValues(form)));
}

export async function setImprint(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveImprint(scope, formValues(form)));
}

export async function shiftPart(slug: string, key: string, step: number): Promise<ActionResult> {
  return actIn(slug, (scope) => movePart(scope, key, step).then(() => ({})));
}

export async function printPart(slug: string, key: string, isPrinted: boolean): Promise<ActionResult> {
  return actIn(slug, (scope) => choosePart(scope, key, isPrinted).then(() => ({})));
}

export async function writePage(slug: string, id: string | null, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveOwnPage(scope, id, formValues(form)));
}

export async function dropPage(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeOwnPage(scope, id));
}

export async function nameEditor(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.added", (scope) => addEditor(scope, formValues(form)));
}

export async function dropEditor(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeEditor(scope, id));
}

export async function shiftEditor(slug: string, id: string, step: number): Promise<ActionResult> {
  return actIn(slug, (scope) => moveEditor(scope, id, step).then(() => ({})));
}
