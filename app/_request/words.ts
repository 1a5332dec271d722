import { getLocale } from "next-intl/server";
import type { Locale } from "@/lib/core/i18n/locales";
import { type Translate, translator } from "@/lib/core/i18n/translate";

export type Words = { locale: Locale; t: Translate };

export async function currentWords(): Promise<Words> {
  const locale = await getLocale();
  return { locale, t: translator(locale) };
}
