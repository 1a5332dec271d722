import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatMoment } from "@/lib/core/time/format";
import { ANYWHERE_ON_EARTH } from "@/lib/core/time/wall-clock";
import { ReaderTime } from "./reader-time";

/** In the conference's zone, Anywhere on Earth, and the reader's own: their profile's, or else their device's. */
export function Deadline({
  at,
  timeZone,
  readerZone,
}: {
  at: Date;
  timeZone: string;
  readerZone?: string | null;
}): ReactNode {
  const t = useTranslations("submissions.deadline");
  const locale = useLocale();
  const local = formatMoment(at, locale, timeZone);
  return (
    <>
      <time dateTime={at.toISOString()} className="font-medium text-ink">
        {local}
      </time>
      <span className="block text-[0.8125rem] font-normal text-muted">
        {formatMoment(at, locale, ANYWHERE_ON_EARTH).replace(/\S+$/, t("anywhere"))}
        <ReaderTime at={at} locale={locale} zone={readerZone} unless={local} label={t("yours")} />
      </span>
    </>
  );
}
