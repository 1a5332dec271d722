"use server";

import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { Refusal } from "@/lib/core/errors/refusal";
import { appointAdmin, removeAdmin } from "@/lib/features/accounts/commands/admins";
import { resetSecondFactor } from "@/lib/features/accounts/commands/second-factor";
import { setCreationPolicy } from "@/lib/features/conferences/commands/creators";
import { discardKeptMail, resumeMail, retryUnsentMail, sendKeptMail } from "@/lib/features/mail/commands/operator";
import { sendTestMail } from "@/lib/workflows/operations/doctor";

export async function saveCreators(form: FormData): Promise<ActionResult> {
  return act((actor) => setCreationPolicy(actor, formValues(form)).then(() => ({ done: "ui.saved" })));
}

export async function appoint(form: FormData): Promise<ActionResult> {
  return act((actor) => appointAdmin(actor, formValues(form)).then(() => ({ done: "ui.added" })));
}

export async function dismiss(userId: string): Promise<ActionResult> {
  return act((actor) => removeAdmin(actor, userId).then(() => ({ done: "ui.removed" })));
}

export async function lift(form: FormData): Promise<ActionResult> {
  return act((actor) =>
    resetSecondFactor(actor, formValues(form)).then(() => ({ done: "accounts.secondFactor.isOff" })),
  );
}

export async function sendKept(form: FormData): Promise<ActionResult> {
  return act(async (actor) => {
    await sendKeptMail(actor, formValues(form));
    return { done: "mail.kept.sent" };
  });
}

export async function sendOneKept(id: string): Promise<ActionResult> {
  return act((actor) => sendKeptMail(actor, { id }).then(() => ({ done: "mail.kept.sent" })));
}

export async function discardKept(id: string): Promise<ActionResult> {
  return act((actor) => discardKeptMail(actor, id).then(() => ({ done: "ui.removed" })));
}

export async function retryAll(): Promise<ActionResult> {
  return act((actor) => retryUnsentMail(actor).then(() => ({ done: "mail.retried" })));
}

export async function resume(): Promise<ActionResult> {
  return act((actor) => resumeMail(actor).then(() => ({ done: "mail.retried" })));
}

export async function testMail(form: FormData): Promise<ActionResult> {
  return act(async (actor) => {
    const [first] = await sendTestMail(actor, formValues(form));
    if (first?.level !== "ok") throw new Refusal("conflict", first?.text ?? { key: "errors.fault" });
    return { done: first.text.key, values: first.text.values, quiet: true };
  });
}
