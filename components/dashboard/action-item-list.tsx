import { ArrowRight } from "lucide-react";
import { useLocale } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { say, translator } from "@/lib/core/i18n/translate";
import { formatMoment } from "@/lib/core/time/format";
import { hasPassed } from "@/lib/core/time/wall-clock";
import type { ActionItem } from "@/lib/platform/manifest/manifest";

type Place = { slug: string; timeZone: string };

export function AgendaLinks({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y overflow-hidden rounded-lg border bg-card">{children}</ul>;
}

export function AgendaLink({ href, label, notes }: { href: string; label: string; notes?: ReactNode }): ReactNode {
  return (
    <li>
      <Link href={href} className="flex items-center justify-between gap-4 px-4 py-3 -outline-offset-2 hover:bg-wash">
        <span className="min-w-0">
          {label}
          <span className="grid text-[0.8125rem] text-muted">{notes}</span>
        </span>
        <ArrowRight aria-hidden className="size-4 shrink-0 text-accent" />
      </Link>
    </li>
  );
}

/** `zone` is the reader's own, if they have chosen one. */
export function AgendaEntry({
  item: { label, path, due },
  conference,
  zone,
  note,
}: {
  item: ActionItem;
  conference: Place;
  zone?: string | null;
  note?: string;
}): ReactNode {
  const locale = useLocale();
  const isLate = hasPassed(due ?? null);
  const notes = (
    <>
      {note && <span>{note}</span>}
      {due && (
        <span className={isLate ? "font-medium text-bad" : undefined}>
          {translator(locale)(isLate ? "dashboard.overdue" : "dashboard.due", {
            when: formatMoment(due, locale, zone ?? conference.timeZone),
          })}
        </span>
      )}
    </>
  );
  return <AgendaLink href={`/c/${conference.slug}/${path}`} label={say(locale, label)} notes={notes} />;
}

export function ActionItemList({
  items,
  ...where
}: {
  items: ActionItem[];
  conference: Place;
  zone?: string | null;
}): ReactNode {
  return (
    <AgendaLinks>
      {items.map((item) => (
        <AgendaEntry key={item.label.key + item.path} item={item} {...where} />
      ))}
    </AgendaLinks>
  );
}
