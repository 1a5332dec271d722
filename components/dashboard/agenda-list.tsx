import { ArrowRight } from "lucide-react";
import { useLocale } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import type { AgendaItem } from "@/lib/conferences/agenda-types";
import { say, translator } from "@/lib/i18n/translate";
import { formatMoment } from "@/lib/time/format";

export function AgendaList({
  items,
  conference,
}: {
  items: AgendaItem[];
  conference: { slug: string; timeZone: string };
}): ReactNode {
  const locale = useLocale();
  return (
    <ul className="divide-y overflow-hidden rounded-lg border bg-card">
      {items.map(({ label, path, due }) => (
        <li key={label.key + path}>
          <Link
            href={`/c/${conference.slug}/${path}`}
            className="flex items-center justify-between gap-4 px-4 py-3 -outline-offset-2 hover:bg-wash"
          >
            <span className="min-w-0">
              {say(locale, label)}
              {due && (
                <span className="block text-[0.8125rem] text-muted">
                  {translator(locale)("dashboard.due", { when: formatMoment(due, locale, conference.timeZone) })}
                </span>
              )}
            </span>
            <ArrowRight aria-hidden className="size-4 shrink-0 text-accent" />
          </Link>
        </li>
      ))}
    </ul>
  );
}
