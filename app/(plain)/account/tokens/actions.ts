"use server";

import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import type { ActionResult } from "@/components/ui/action-result";
import { createToken, revokeToken } from "@/lib/features/accounts/commands/tokens";

export async function addToken(form: FormData): Promise<ActionResult<string>> {
  return act(async (actor) => ({ data: await createToken(actor, formValues(form)) }));
}

export async function revoke(id: string): Promise<ActionResult> {
  return act(async (actor) => {
    await revokeToken(actor, String(id));
    return { done: "api.tokens.revoked" };
  });
}
