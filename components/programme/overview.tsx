import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { formatClocks, formatDay } from "@/lib/core/time/format";
import type { DayView } from "@/lib/features/programme/queries/views";
import { overviewGrid } from "@/lib/features/programme/schema/grid";

const LISTED = 6;

/** The days side by side, with equal times level. */
export function Overview({ days, base }: { days: DayView[]; base: string }): ReactNode {
  const t = useTranslations("programme");
  const locale = useLocale();
  const grid = overviewGrid(days.map(({ items }) => items));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a grid wider than the screen must scroll by keyboard too
    <section aria-label={t("views.overview")} tabIndex={0} className="relative overflow-x-auto">
      <div
        className="grid gap-x-2 sm:gap-x-3"
        style={{ gridTemplateColumns: `repeat(${days.length}, minmax(7rem, 1fr))` }}
      >
        {days.flatMap(({ date }, column) => [
          <h2
            key={date}
            className="mb-2 self-end border-b border-ink pb-1.5 font-serif font-semibold first-letter:uppercase sm:text-lg"
            style={{ gridArea: `1 / ${column + 1}` }}
          >
            {formatDay(date, locale, "weekday")}
          </h2>,
          ...(grid[column] ?? []).map(({ items, rows, minutes, ...span }) => {
            const hasTalks = items.some(({ talks }) => talks.length > 0);
            return (
              <div
                key={items[0]?.id}
                className={`mb-1 min-w-0 rounded-md px-2 py-1.5 sm:px-3 ${hasTalks ? "border-l-2 border-accent bg-accent-wash" : "bg-wash"}`}
                style={{
                  gridColumn: column + 1,
                  gridRow: `${rows[0] + 2} / ${rows[1] + 2}`,
                  minHeight: `${Math.min(minutes, 180) * 0.05}rem`,
                }}
              >
                <p className="text-xs text-muted tabular-nums">{formatClocks(span)}</p>
                {items.slice(0, items.length > LISTED ? 1 : LISTED).map(({ id, title, number, room }) => (
                  <Link
                    key={id}
                    href={`${base}/programme#item-${id}`}
                    className={`block min-h-6 leading-snug hyphens-auto hover:underline ${hasTalks ? "font-serif font-semibold max-sm:text-sm" : "text-[0.8125rem]"}`}
                  >
                    {items.length > LISTED
                      ? t("parallel", { count: items.length })
                      : number === null
                        ? title
                        : t("numbered", { number, title })}
                    {items.length > 1 && items.length <= LISTED && (
                      <span className="font-sans text-xs font-normal text-muted"> {room}</span>
                    )}
                  </Link>
                ))}
              </div>
            );
          }),
        ])}
      </div>
    </section>
  );
}
