"use server";

import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { appointAdmin, removeAdmin } from "@/lib/accounts/admins";
import { setCreationPolicy } from "@/lib/conferences/policy";
import { retryUnsentMail } from "@/lib/mail/unsent";

export async function saveCreators(form: FormData): Promise<ActionResult> {
  return act((actor) => setCreationPolicy(actor, formValues(form)).then(() => ({ done: "ui.saved" })));
}

export async function appoint(form: FormData): Promise<ActionResult> {
  return act((actor) => appointAdmin(actor, formValues(form)).then(() => ({ done: "ui.added" })));
}

export async function dismiss(userId: string): Promise<ActionResult> {
  return act((actor) => removeAdmin(actor, userId).then(() => ({ done: "ui.removed" })));
}

export async function retryAll(): Promise<ActionResult> {
  return act((actor) => retryUnsentMail(actor).then(() => ({ done: "mail.retried" })));
}
