"use server";

import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { signOut } from "@/lib/accounts/auth";
import { rememberLocale } from "@/lib/accounts/profile";
import { LOCALE_COOKIE, pickLocale } from "@/lib/i18n/locales";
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
