"use client";

import { type ReactNode, useEffect, useState } from "react";
import type { Locale } from "@/lib/core/i18n/locales";
import { formatMoment } from "@/lib/core/time/format";

export function ReaderTime({
  at,
  locale,
  zone,
  unless,
  label,
}: {
  at: Date;
  locale: Locale;
  zone?: string | null;
  unless: string;
  label: string;
}): ReactNode {
  // Only the browser knows its zone.
  const [text, setText] = useState(unless);
  useEffect(
    () => setText(formatMoment(at, locale, zone ?? Intl.DateTimeFormat().resolvedOptions().timeZone)),
    [at, locale, zone],
  );
  return (
    text !== unless && (
      <span className="block">
        {text} {label}
      </span>
    )
  );
}
