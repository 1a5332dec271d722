import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { formatDay } from "@/lib/core/time/format";
import type { Chart } from "@/lib/workflows/dashboard/charts";

const [WIDTH, HEIGHT] = [300, 100];

/** A running total, from zero. Pointing at a day names its value. */
export function TotalChart({ chart: { label, points } }: { chart: Chart }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  const total = points.at(-1)?.total ?? 0;
  const step = WIDTH / (points.length - 1);
  const line = points.map((point, index) => `${index * step},${HEIGHT - (HEIGHT * point.total) / total}`).join(" ");
  const [from = "", to = ""] = [points[0], points.at(-1)].map((point) => point && formatDay(point.day, locale));
  return (
    <figure className="min-w-0 rounded-lg border bg-card p-4">
      <figcaption className="mb-3 flex justify-between gap-3 text-sm">
        <span className="font-medium">{t(label)}</span>
        <span className="tabular-nums">{total.toLocaleString(locale)}</span>
      </figcaption>
      <svg
        role="img"
        aria-label={t("dashboard.charts.summary", { total, from, to })}
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        preserveAspectRatio="none"
        className="h-28 w-full overflow-visible border-b"
      >
        <polygon points={`${line} ${WIDTH},${HEIGHT}`} className="fill-accent-wash" />
        <polyline points={line} vectorEffect="non-scaling-stroke" className="fill-none stroke-accent stroke-2" />
        {points.slice(1).map((point, index) => (
          <rect
            key={point.day}
            x={index * step}
            width={step}
            height={HEIGHT}
            className="fill-transparent hover:fill-accent/15"
          >
            <title>{`${formatDay(point.day, locale)}: ${point.total}`}</title>
          </rect>
        ))}
      </svg>
      <p aria-hidden className="mt-1.5 flex justify-between text-xs text-muted">
        <span>{from}</span>
        <span>{to}</span>
      </p>
    </figure>
  );
}
