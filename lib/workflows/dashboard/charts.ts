// How submissions, reviews and registrations came in over time.
import type { MessageKey } from "@/lib/core/i18n/translate";
import { addDays, daysBetween } from "@/lib/core/time/wall-clock";
import type { Series } from "@/lib/platform/manifest/manifest";

export type Chart = { label: MessageKey; points: { day: string; total: number }[] };

const MOST_POINTS = 120;

/** The running total at the end of each day in the conference's zone, from the eve of the first to `lastDay`. */
export function chartOf({ label, moments }: Series, timeZone: string, lastDay: string): Chart {
  const dayOf = new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short" });
  const days = moments.map((moment) => dayOf.format(moment)).sort();
  const first = addDays(days[0] ?? lastDay, -1);
  const span = Math.max(1, daysBetween(first, lastDay), daysBetween(first, days.at(-1) ?? lastDay));
  const steps = Math.min(span, MOST_POINTS);
  const points = Array.from({ length: steps + 1 }, (_, step) => {
    const day = addDays(first, Math.round((step * span) / steps));
    return { day, total: days.findLastIndex((other) => other <= day) + 1 };
  });
  return { label, points };
}
