"use server";

import { cookies, headers } from "next/headers";
import { AuthError } from "next-auth";
import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import { currentWords } from "@/app/_request/words";
import type { ActionResult } from "@/components/ui/action-result";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible } from "@/lib/core/errors/refusal";
import type { MessageKey } from "@/lib/core/i18n/translate";
import { createFirstAdmin } from "@/lib/features/accounts/commands/admins";
import { finishSignIn } from "@/lib/features/accounts/commands/codes";
import { mailResetLink, mailSignInLink } from "@/lib/features/accounts/commands/links";
import { resetPassword } from "@/lib/features/accounts/commands/passwords";
import { providerById } from "@/lib/features/accounts/queries/identities";
import { localPath, passwordSignInInput } from "@/lib/features/accounts/schema";
import { auth, ownCookie, signIn, TOO_MANY_ATTEMPTS } from "@/lib/interfaces/auth/next-auth";
import { clientOf } from "@/lib/platform/rate-limit/attempts";
import { isDemo } from "@/lib/platform/settings/settings";

async function enter(provider: string, credentials: Record<string, unknown>, refusal: MessageKey): Promise<void> {
  try {
    await signIn(provider, { ...credentials, redirect: false });
  } catch (error) {
    if (!(error instanceof AuthError && error.type === "CredentialsSignin")) throw error;
    throw notPossible("code" in error && error.code === TOO_MANY_ATTEMPTS ? "accounts.tooManyAttempts" : refusal);
  }
}

/** That page asks for whatever is still missing: a code, or a name. */
const welcome = (next: unknown): string => `/welcome?${new URLSearchParams({ next: localPath(next) })}`;

export async function signInOrMailLink(form: FormData): Promise<ActionResult> {
  return act(async () => {
    const given = formValues(form);
    if (given.method === "link" || given.method === "reset") {
      const mail = given.method === "link" ? mailSignInLink : mailResetLink;
      await mail(given, (await currentWords()).locale, clientOf(await headers()));
      return { goTo: given.method === "link" ? "/sign-in/sent" : "/sign-in/sent?reset=1" };
    }
    await enter("password", parseInput(passwordSignInInput, given), "accounts.wrongPassword");
    return { goTo: welcome(given.next) };
  });
}

export async function signInByLink(form: FormData): Promise<ActionResult> {
  return act(async () => {
    await enter("link", { token: form.get("token") }, "accounts.linkSpent");
    return { goTo: welcome(form.get("next")) };
  });
}

export async function signInByCode(form: FormData): Promise<ActionResult> {
  return act(async () => {
    const token = await finishSignIn((await auth())?.sessionId, formValues(form));
    await enter("link", { token }, "accounts.code.tooLate");
    return { goTo: welcome(form.get("next")) };
  });
}

export async function signInByProvider(form: FormData): Promise<ActionResult> {
  return act(async () => {
    const { id } = providerById(form.get("provider"));
    // A request to connect that was left unfinished must not catch this sign-in.
    (await cookies()).delete({ ...ownCookie("connect"), path: "/" });
    return { goTo: await signIn(id, { redirect: false, redirectTo: welcome(form.get("next")) }) };
  });
}

export async function chooseNewPassword(form: FormData): Promise<ActionResult> {
  return act(async () => {
    await enter("link", { token: await resetPassword(formValues(form)) }, "accounts.linkSpent");
    return { goTo: welcome(null) };
  });
}

export async function signInAsDemo(form: FormData): Promise<ActionResult> {
  return act(async () => {
    if (!isDemo()) throw notPossible("errors.notFound");
    await enter("demo", { part: form.get("part") }, "errors.notFound");
    return { goTo: welcome(form.get("next")) };
  });
}

export async function becomeFirstAdmin(form: FormData): Promise<ActionResult> {
  return act(async () => {
    const given = formValues(form);
    await createFirstAdmin(given);
    await enter("password", parseInput(passwordSignInInput, given), "accounts.wrongPassword");
    return { goTo: "/home" };
  });
}
