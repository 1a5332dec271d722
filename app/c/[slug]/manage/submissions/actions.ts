"use server";

import { actIn, runIn } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { changeSubmissions } from "@/lib/features/submissions/commands/bulk";
import {
  moveQuestionUp,
  removeQuestion,
  saveQuestion,
  setCallOpen,
  updateCall,
} from "@/lib/features/submissions/commands/call";
import { extendDeadline } from "@/lib/features/submissions/commands/lifecycle";

export async function switchCall(slug: string, open: boolean): Promise<ActionResult> {
  return runIn(slug, open ? "submissions.callIsOpen" : "submissions.callClosed", (scope) => setCallOpen(scope, open));
}

export async function changeMany(slug: string, query: unknown, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "submissions.bulk.done",
    values: { count: await changeSubmissions(scope, query, formValues(form)) },
  }));
}

export async function extend(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => extendDeadline(scope, formValues(form)));
}

export async function saveRules(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => updateCall(scope, formValues(form)));
}

export async function writeQuestion(slug: string, id: string | null, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => saveQuestion(scope, id, formValues(form)));
}

export async function raiseQuestion(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => moveQuestionUp(scope, id));
}

export async function deleteQuestion(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeQuestion(scope, id));
}
