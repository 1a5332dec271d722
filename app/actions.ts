"use server";

import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { LOCALE_COOKIE, pickLocale } from "@/lib/core/i18n/locales";
import { rememberLocale } from "@/lib/features/accounts/commands/profile";
import { signOut } from "@/lib/interfaces/auth/next-auth";
import { currentActor } from "./_request/actor";

export async function chooseLanguage(form: FormData): Promise<void> {
  const locale = pickLocale(String(form.get("locale")));
  (await cookies()).set(LOCALE_COOKIE, locale, { maxAge: 365 * 24 * 60 * 60, sameSite: "lax", httpOnly: true });
  await rememberLocale(await currentActor(), locale);
}

export async function leave(): Promise<void> {
  await signOut({ redirect: false });
  redirect("/");
}
