"use server";

import { cookies, headers } from "next/headers";
import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import { currentWords } from "@/app/_request/words";
import type { ActionResult } from "@/components/ui/action-result";
import type { MessageKey } from "@/lib/core/i18n/translate";
import {
  confirmAddress,
  makeMainAddress,
  removeAddress,
  requestAddress,
} from "@/lib/features/accounts/commands/addresses";
import { beginConnecting, disconnectProvider } from "@/lib/features/accounts/commands/identities";
import { changePassword } from "@/lib/features/accounts/commands/passwords";
import { introduceSelf, updateProfile } from "@/lib/features/accounts/commands/profile";
import { signOutEverywhere } from "@/lib/features/accounts/commands/sessions";
import { providerById } from "@/lib/features/accounts/queries/identities";
import { linkMinutes } from "@/lib/features/accounts/queries/links";
import { localPath } from "@/lib/features/accounts/schema";
import { ownCookie, signIn } from "@/lib/interfaces/auth/next-auth";
import type { Actor } from "@/lib/platform/access/actor";
import { clientOf } from "@/lib/platform/rate-limit/attempts";
import { deleteAccount } from "@/lib/workflows/accounts/deletion";

function run(done: MessageKey, command: (actor: Actor) => Promise<void>, goTo?: string): Promise<ActionResult> {
  return act(async (actor) => {
    await command(actor);
    return { done, goTo };
  });
}

export async function introduce(form: FormData): Promise<ActionResult> {
  return act(async (actor) => {
    await introduceSelf(actor, formValues(form));
    return { goTo: localPath(form.get("next")) };
  });
}

export async function saveProfile(form: FormData): Promise<ActionResult> {
  return run("ui.saved", (actor) => updateProfile(actor, formValues(form)));
}

export async function savePassword(form: FormData): Promise<ActionResult> {
  const client = clientOf(await headers());
  return run("accounts.security.passwordSaved", (actor) => changePassword(actor, formValues(form), client));
}

export async function addAddress(form: FormData): Promise<ActionResult> {
  const { locale } = await currentWords();
  return run("accounts.addresses.sent", (actor) => requestAddress(actor, formValues(form), locale));
}

export async function confirm(token: string): Promise<ActionResult> {
  return run("ui.added", (actor) => confirmAddress(actor, String(token)), "/account/security");
}

export async function makeMain(address: string): Promise<ActionResult> {
  return run("ui.saved", (actor) => makeMainAddress(actor, address));
}

export async function dropAddress(address: string): Promise<ActionResult> {
  return run("ui.removed", (actor) => removeAddress(actor, address));
}

export async function connect(provider: string): Promise<ActionResult> {
  return act(async (actor) => {
    const value = await beginConnecting(actor);
    const { id } = providerById(provider);
    const maxAge = linkMinutes("connectProvider") * 60;
    (await cookies()).set({ ...ownCookie("connect"), value, maxAge, httpOnly: true, sameSite: "lax" });
    return { goTo: await signIn(id, { redirect: false }) };
  });
}

export async function disconnect(provider: string): Promise<ActionResult> {
  return run("ui.removed", (actor) => disconnectProvider(actor, provider));
}

export async function leaveEverywhere(): Promise<ActionResult> {
  return run("accounts.security.signedOut", signOutEverywhere, "/sign-in");
}

export async function eraseAccount(form: FormData): Promise<ActionResult> {
  return run("accounts.data.deleted", (actor) => deleteAccount(actor, formValues(form)), "/");
}
