import { useLocale, useTranslations } from "next-intl";
import type { Locale } from "@/lib/core/i18n/locales";
import type { Phrase, Translate } from "@/lib/core/i18n/translate";

/** For components that take whole keys, as the phrases from `lib` are. */
export function useWords(): { t: Translate; say: (phrase: Phrase) => string; locale: Locale } {
  const t = useTranslations() as Translate;
  return { t, say: ({ key, values }) => t(key, values), locale: useLocale() };
}
