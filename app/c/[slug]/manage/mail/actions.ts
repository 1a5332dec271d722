"use server";

import { formValues } from "@/app/_request/form-values";
import { actIn, runIn } from "@/app/_request/sensitive";
import type { ActionResult } from "@/components/ui/action-result";
import { sendTestLetter, writeBulkMail } from "@/lib/features/mail/commands/bulk";
import { approveMail, discardMail, editHeldMail, retryMail, type Selection } from "@/lib/features/mail/commands/outbox";
import { resetTemplate, saveTemplate, setReminderDays } from "@/lib/features/mail/commands/templates";
import { previewBulkMail } from "@/lib/features/mail/queries/bulk";
import { type Preview, previewTemplate } from "@/lib/features/mail/queries/templates";
import { audienceFor } from "@/lib/workflows/mail/audiences";

export async function approve(slug: string, which: Selection): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "mail.outbox.approved",
    values: await approveMail(scope, which),
  }));
}

export async function discard(slug: string, which: Selection): Promise<ActionResult> {
  return runIn(slug, "mail.outbox.discarded", (scope) => discardMail(scope, which));
}

export async function retry(slug: string, which: Selection): Promise<ActionResult> {
  return runIn(slug, "mail.retried", (scope) => retryMail(scope, which));
}

export async function edit(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => editHeldMail(scope, id, formValues(form)));
}

export async function write(slug: string, group: string, form: FormData): Promise<ActionResult<Preview>> {
  return actIn<Preview>(slug, async (scope) => {
    const [audience, input] = [audienceFor(scope, group), formValues(form)];
    if (input.intent === "preview") return { data: await previewBulkMail(scope, audience, input), quiet: true };
    if (input.intent === "test") return { data: await sendTestLetter(scope, audience, input), quiet: true };
    const count = await writeBulkMail(scope, audience, input);
    return { done: "mail.write.done", values: { count }, goTo: `/c/${slug}/manage/mail/outbox` };
  });
}

export async function reword(slug: string, template: string, form: FormData): Promise<ActionResult<Preview>> {
  return actIn<Preview>(slug, async (scope) => {
    const input = formValues(form);
    if (input.intent === "preview") return { data: await previewTemplate(scope, template, input), quiet: true };
    await saveTemplate(scope, template, input);
    return { done: "ui.saved" };
  });
}

export async function restore(slug: string, template: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await resetTemplate(scope, template);
    return { done: "ui.saved", goTo: `/c/${slug}/manage/mail/templates` };
  });
}

export async function saveReminders(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => setReminderDays(scope, formValues(form)));
}
