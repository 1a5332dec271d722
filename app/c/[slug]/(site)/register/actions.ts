"use server";

import { actIn, runIn } from "@/app/_request/action";
import { askedValues } from "@/app/_request/asked-values";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { withQuery } from "@/components/ui/table";
import { cancelOwn } from "@/lib/features/registration/commands/cancelling";
import { passOwnSeat } from "@/lib/features/registration/commands/groups/passing";
import { startCheckout } from "@/lib/features/registration/commands/payments/checkout";
import { register, registerNewcomer } from "@/lib/features/registration/commands/registering";
import { type OwnStep, requestVisaLetter, takeOwnStep } from "@/lib/features/registration/commands/steps";
import { lookUpCode } from "@/lib/features/registration/queries/discount-codes";
import type { Discount } from "@/lib/features/registration/schema/pricing";
import { visitWith } from "./visit";

export async function saveRegistration(slug: string, token: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await register(scope, await askedValues(form), await visitWith(token));
    return { done: "ui.saved", goTo: `/c/${slug}/register${withQuery({ token }, { saved: "1" })}` };
  });
}

export async function registerWithoutAccount(slug: string, form: FormData): Promise<ActionResult> {
  return actIn(slug, async (scope) => {
    await registerNewcomer(scope, formValues(form), await visitWith(""));
    return { goTo: `/c/${slug}/register?sent=1` };
  });
}

export async function checkCode(slug: string, token: string, code: string): Promise<ActionResult<Discount>> {
  return actIn(slug, async (scope) => ({
    data: await lookUpCode(scope, { code }, await visitWith(token)),
    quiet: true,
  }));
}

export async function cancel(slug: string, token: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "registration.own.status.cancelled", async (scope) =>
    cancelOwn(scope, token, await askedValues(form)),
  );
}

export async function passOn(slug: string, token: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "registration.pass.done", async (scope) => passOwnSeat(scope, await askedValues(form), token));
}

export async function takeStep(slug: string, token: string, step: OwnStep): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => takeOwnStep(scope, step, token));
}

export async function payByCard(slug: string, token: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({ goTo: await startCheckout(scope, token) }));
}

export async function askForVisaLetter(slug: string, token: string, form: FormData): Promise<ActionResult> {
  return runIn(slug, "registration.visa.requested", (scope) => requestVisaLetter(scope, formValues(form), token));
}
