export const LOCALES = ["en", "es"] as const;
export type Locale = (typeof LOCALES)[number];

export const LOCALE_COOKIE = "plenum.locale";

/** Each language in its own words. */
export const LOCALE_NAMES: Record<Locale, string> = { en: "English", es: "Español" };

/** The first of the wishes (such as "es-MX") that we speak. */
export function pickLocale(...wishes: (string | null | undefined)[]): Locale {
  for (const wish of wishes) {
    const locale = LOCALES.find((known) => known === wish?.trim().slice(0, 2).toLowerCase());
    if (locale) return locale;
  }
  return "en";
}

/** Dates read day first and clocks have 24 hours, as at most international meetings. */
export function formatLocale(locale: Locale): string {
  return locale === "en" ? "en-GB" : locale;
}
