import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { LOCALE_NAMES, LOCALES } from "@/lib/core/i18n/locales";

export function Footer({ chooseLanguage }: { chooseLanguage: (form: FormData) => Promise<void> }): ReactNode {
  const t = useTranslations("shell");
  const current = useLocale();
  return (
    <footer className="border-t print:hidden">
      <div className="gutter flex flex-wrap items-center justify-between gap-3 py-5 text-[0.8125rem] text-muted [:has([data-wide])~footer>&]:max-w-none [:has([data-wide])~footer>&]:px-5">
        <Link href="/" className="py-1 hover:text-ink">
          {t("poweredBy")}
        </Link>
        <form action={chooseLanguage} aria-label={t("language")} className="flex gap-4">
          {LOCALES.map((locale) => (
            <button
              key={locale}
              type="submit"
              name="locale"
              value={locale}
              lang={locale}
              aria-pressed={locale === current}
              className="py-1 hover:text-ink aria-pressed:font-semibold aria-pressed:text-ink"
            >
              {LOCALE_NAMES[locale]}
            </button>
          ))}
        </form>
      </div>
    </footer>
  );
}
