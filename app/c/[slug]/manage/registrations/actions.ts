"use server";

import { askedValues } from "@/app/_request/asked-values";
import { formValues } from "@/app/_request/form-values";
import { actIn, runIn } from "@/app/_request/sensitive";
import { currentWords } from "@/app/_request/words";
import { rejectedFile } from "@/components/exchange/sheet-preview";
import type { WordedPreview } from "@/components/registration/statement-import";
import type { ActionResult } from "@/components/ui/action-result";
import { describeUnread } from "@/lib/core/sheets/unread";
import { decideApplications } from "@/lib/features/registration/commands/applications";
import { startBadges } from "@/lib/features/registration/commands/badges";
import { cancelRegistration } from "@/lib/features/registration/commands/cancelling";
import { type CatalogueList, moveEntry, removeEntry, saveEntry } from "@/lib/features/registration/commands/catalogue";
import { certifyOne, revokeCertificate, startCertificates } from "@/lib/features/registration/commands/certificates";
import { passSeat } from "@/lib/features/registration/commands/groups/passing";
import { assignRooms } from "@/lib/features/registration/commands/lodging";
import { setRegistrationOpen } from "@/lib/features/registration/commands/opening";
import { correctEntry } from "@/lib/features/registration/commands/payments/corrections";
import { recordPayment, recordRefund } from "@/lib/features/registration/commands/payments/manual";
import { importStatement } from "@/lib/features/registration/commands/payments/statement";
import { stopPrinting } from "@/lib/features/registration/commands/printing";
import { changeRegistration, registerSomeone } from "@/lib/features/registration/commands/registering";
import { changePrice, endEarlyPrices } from "@/lib/features/registration/commands/repricing";
import { type SettingsPart, saveSettings } from "@/lib/features/registration/commands/settings";
import { type TeamStep, takeTeamStep } from "@/lib/features/registration/commands/steps";
import { previewStatement } from "@/lib/features/registration/queries/statement";

export async function switchRegistration(slug: string, open: boolean): Promise<ActionResult> {
  return runIn(slug, open ? "registration.isOpen" : "registration.closed", (scope) => setRegistrationOpen(scope, open));
}

export async function saveParts(slug: string, parts: SettingsPart[], form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", async (scope) => saveSettings(scope, parts, await askedValues(form)));
}

export async function saveListed(
  slug: string,
  list: CatalogueList,
  id: string | null,
  form: FormData,
): Promise<ActionResult> {
  return runIn(
    slug,
    !id ? "ui.added" : ["categories", "extras"].includes(list) ? "registration.fees.saved" : "ui.saved",
    async (scope) => saveEntry(scope, list, id, await askedValues(form)),
  );
}

export async function removeListed(slug: string, list: CatalogueList, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => removeEntry(scope, list, id));
}

export async function moveListed(slug: string, list: CatalogueList, id: string, step: number): Promise<ActionResult> {
  return actIn(slug, (scope) => moveEntry(scope, list, id, step).then(() => ({})));
}

export async function saveFor(slug: string, id: string | null, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    const row = await (id
      ? changeRegistration(scope, id, await askedValues(form))
      : registerSomeone(scope, formValues(form)));
    return { done: "ui.saved", goTo: `/c/${slug}/manage/registrations/${row.id}` };
  });
}

export async function takeStep(slug: string, id: string, step: TeamStep): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => takeTeamStep(scope, id, step));
}

export async function cancelFor(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.cancelled", async (scope) => cancelRegistration(scope, id, await askedValues(form)));
}

export async function addPayment(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "registration.ledger.recorded", async (scope) =>
    recordPayment(scope, id, await askedValues(form)),
  );
}

export async function addRefund(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "registration.ledger.recorded", (scope) => recordRefund(scope, id, formValues(form)));
}

export async function correct(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "registration.ledger.corrected", async (scope) =>
    correctEntry(scope, id, await askedValues(form)),
  );
}

export async function reprice(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", async (scope) => changePrice(scope, id, await askedValues(form)));
}

export async function endEarly(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "registration.price.moved",
    values: { count: await endEarlyPrices(scope, await askedValues(form)) },
  }));
}

export async function passFor(slug: string, id: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    done: "registration.pass.done",
    goTo: `/c/${slug}/manage/registrations/${await passSeat(scope, id, await askedValues(form))}`,
  }));
}

export async function decide(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    const done =
      form.get("decision") === "admit" ? "registration.applications.admitted" : "registration.applications.declined";
    return { done, values: { count: await decideApplications(scope, formValues(form)) } };
  });
}

export async function saveRooms(slug: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => assignRooms(scope, formValues(form)));
}

export async function sendStatement(slug: string, form: FormData): Promise<ActionResult<WordedPreview>> {
  return actIn(slug, async (scope) => {
    const given = formValues(form);
    if (given.record)
      return { done: "registration.statement.recorded", values: { count: await importStatement(scope, given) } };
    const { t } = await currentWords();
    const preview = await previewStatement(scope, given);
    const unread = preview.unread.map(describeUnread).map(({ key, values }) => t(key, values));
    const questions = preview.questions.map(({ key }) => t(key));
    const problems = preview.problems.map(({ problem, ...place }) =>
      t("registration.statement.problem", { ...place, problem: t(problem.key, problem.values) }),
    );
    return { data: { ...preview, questions, problems, unread, rejected: await rejectedFile(preview, t) }, quiet: true };
  });
}

export async function makeBadges(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, (scope) => startBadges(scope, formValues(form)).then(() => ({})));
}

export async function mailCertificates(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, (scope) => startCertificates(scope, formValues(form)).then(() => ({})));
}

export async function stopTask(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.cancelled", (scope) => stopPrinting(scope, id));
}

export async function certify(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => certifyOne(scope, id));
}

export async function revoke(slug: string, code: string): Promise<ActionResult> {
  return runIn(slug, "ui.removed", (scope) => revokeCertificate(scope, code));
}
