import type { Locale } from "@/lib/core/i18n/locales";
import { en } from "./en";
import { es } from "./es";

export type Messages = typeof en;

/** Typed after the English, so that a message missing from another language fails the type check. */
export const catalogues: Record<Locale, Messages> = { en, es };

declare module "next-intl" {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}
