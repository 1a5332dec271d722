// How submissions, reviews and registrations came in over time.
import type { MessageKey } from "@/lib/core/i18n/translate";
import { addDays, daysBetween } from "@/lib/core/time/wall-clock";
import type { Agenda, Series } from "@/lib/features/conferences/agenda-types";
import { barredFor } from "@/lib/platform/access/involvement";
import { hasRole } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";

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

export const progressAgenda: Agenda = {
  async series(scope) {
    const conferenceId = scope.conference.id;
    const series: Series[] = [];
    const sent = (rows: { submittedAt: Date | null }[]): Date[] => rows.flatMap(({ submittedAt }) => submittedAt ?? []);
    const select = { submittedAt: true };
    if (hasRole(scope, "organizer", "chair")) {
      const rows = await db().submission.findMany({ where: { conferenceId, state: "submitted" }, select });
      series.push({ label: "dashboard.charts.submissions", moments: sent(rows) });
    }
    if (hasRole(scope, "chair")) {
      const submission = { conferenceId, state: "submitted", NOT: barredFor(scope.personIds) } as const;
      const rows = await db().review.findMany({ where: { submission }, select });
      series.push({ label: "dashboard.charts.reviews", moments: sent(rows) });
    }
    if (hasRole(scope, "organizer", "desk")) {
      const where = { conferenceId, status: "confirmed" } as const;
      const rows = await db().registration.findMany({ where, select: { createdAt: true } });
      series.push({ label: "dashboard.charts.registrations", moments: rows.map(({ createdAt }) => createdAt) });
    }
    return series;
  },
};
