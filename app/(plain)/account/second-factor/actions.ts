"use server";

import { headers } from "next/headers";
import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import {
  beginSecondFactor,
  disableSecondFactor,
  enableSecondFactor,
  renewRecoveryCodes,
} from "@/lib/features/accounts/commands/second-factor";
import { clientOf } from "@/lib/platform/rate-limit/attempts";

export async function begin(): Promise<ActionResult> {
  return act((actor) => beginSecondFactor(actor).then(() => ({})));
}

export async function enable(form: FormData): Promise<ActionResult<string[]>> {
  const client = clientOf(await headers());
  return act(async (actor) => ({ data: await enableSecondFactor(actor, formValues(form), client), quiet: true }));
}

export async function renew(form: FormData): Promise<ActionResult<string[]>> {
  return act(async (actor) => ({ data: await renewRecoveryCodes(actor, formValues(form)), quiet: true }));
}

export async function disable(form: FormData): Promise<ActionResult> {
  return act((actor) =>
    disableSecondFactor(actor, formValues(form)).then(() => ({ done: "accounts.secondFactor.isOff" })),
  );
}
