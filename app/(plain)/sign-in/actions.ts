"use server";

import { AuthError } from "next-auth";
import { act } from "@/app/_request/action";
import { formValues } from "@/app/_request/form-values";
import { currentWords } from "@/app/_request/words";
import type { ActionResult } from "@/components/ui/action-result";
import { createFirstAdmin } from "@/lib/accounts/admins";
import { signIn } from "@/lib/accounts/auth";
import { mailSignInLink } from "@/lib/accounts/links";
import { localPath, passwordSignInInput } from "@/lib/accounts/schema";
import { parseInput } from "@/lib/errors/parse";
import { conflict } from "@/lib/errors/refusal";
import type { MessageKey } from "@/lib/i18n/translate";
import { isDemo } from "@/lib/settings/settings";

async function enter(provider: string, credentials: Record<string, unknown>, refusal: MessageKey): Promise<void> {
  try {
    await signIn(provider, { ...credentials, redirect: false });
  } catch (error) {
    throw error instanceof AuthError && error.type === "CredentialsSignin" ? conflict(refusal) : error;
  }
}

export async function signInOrMailLink(form: FormData): Promise<ActionResult> {
  return act(async () => {
    const given = formValues(form);
    if (given.method === "link") {
      await mailSignInLink(given, (await currentWords()).locale);
      return { goTo: "/sign-in/sent" };
    }
    await enter("password", parseInput(passwordSignInInput, given), "accounts.wrongPassword");
    return { goTo: localPath(given.next) };
  });
}

export async function signInByLink(form: FormData): Promise<ActionResult> {
  return act(async () => {
    await enter("link", { token: form.get("token") }, "accounts.linkSpent");
    return { goTo: `/welcome?${new URLSearchParams({ next: localPath(form.get("next")) })}` };
  });
}

export async function signInAsDemo(form: FormData): Promise<ActionResult> {
  return act(async () => {
    if (!isDemo()) throw conflict("errors.notFound");
    await enter("demo", { part: form.get("part") }, "errors.notFound");
    return { goTo: localPath(form.get("next")) };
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
