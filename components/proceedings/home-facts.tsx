// The home page's side column.

import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/section";
import { formatDays, formatMoment } from "@/lib/core/time/format";
import { hasPassed } from "@/lib/core/time/wall-clock";
import type { PastEdition } from "@/lib/features/conferences/schema";
import type { Scope } from "@/lib/platform/access/scope";

export function Dates({ conference }: Pick<Scope, "conference">): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const deadlines = (["submissionDeadline", "finalDeadline"] as const).flatMap((name) => {
    const at = conference[name];
    return at
      ? {
          name: t(`conferences.fields.${name}`),
          when: formatMoment(at, locale, conference.timeZone),
          isPast: hasPassed(at),
        }
      : [];
  });
  return (
    <Section title={t("site.dates")}>
      <dl className="grid gap-3">
        {[...deadlines, { name: t("site.meeting"), when: formatDays(conference, locale), isPast: false }].map(
          ({ name, when, isPast }) => (
            <div key={name}>
              <dt className="text-muted">
                {name} {isPast && `(${t("site.passed")})`}
              </dt>
              <dd className={isPast ? "text-muted" : "font-medium"}>{when}</dd>
            </div>
          ),
        )}
      </dl>
    </Section>
  );
}

export function Topics({ topics }: { topics: { id: string; name: string }[] }): ReactNode {
  const t = useTranslations();
  if (topics.length === 0) return null;
  return (
    <Section title={t("conferences.fields.topics")}>
      <ul className="flex flex-wrap gap-1.5">
        {topics.map(({ id, name }) => (
          <li key={id} className="rounded-md bg-wash px-2.5 py-1 first-letter:uppercase">
            {name}
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function PastEditions({ editions }: { editions: PastEdition[] }): ReactNode {
  const t = useTranslations();
  if (editions.length === 0) return null;
  return (
    <Section title={t("site.pastEditions")}>
      <ul className="grid gap-1.5">
        {editions.map(({ id, city, startDate, url }) => (
          <li key={id}>
            <span className="mr-3 text-muted tabular-nums">{startDate.slice(0, 4)}</span>
            {url && /^https?:/i.test(url) ? (
              <a href={url} rel="noreferrer" className="link inline-block py-0.5">
                {city}
              </a>
            ) : (
              city
            )}
          </li>
        ))}
      </ul>
    </Section>
  );
}
