import { type Span, spanInstants, toWallClock } from "@/lib/core/time/wall-clock";
import type { Facts, PlanItem } from "./plan";

/** In milliseconds since 1970. */
export type Interval = { from: number; to: number };
export type TimedSlot = Interval & { id: string; start: string; end: string | null };

/** `to` is when it is over: at its end, or else with its last talk. `spareMinutes` is negative for an overrun. */
export type TimedItem = Interval & { talks: TimedSlot[]; spareMinutes: number | null };

export const MINUTE = 60_000;

export function overlap(a: Interval, b: Interval): boolean {
  return a.from === b.from || (a.from < b.to && b.from < a.to);
}

export function intervalOf(span: Span, timeZone: string): Interval {
  const { from, to } = spanInstants(span, timeZone);
  return { from: from.getTime(), to: (to ?? from).getTime() };
}

/** Talks follow one another by their lengths. Posters, and an invited speaker who is alone, take the whole item. */
export function timeItem(
  item: Span & Pick<PlanItem, "kind" | "talks">,
  usualMinutes: (talkId: string) => number | undefined,
  timeZone: string,
): TimedItem {
  const { from, to } = intervalOf(item, timeZone);
  if (
    item.kind === "posters" ||
    (item.kind === "invited" && item.talks.length === 1 && item.end && item.talks[0]?.minutes === null)
  ) {
    return {
      from,
      to,
      spareMinutes: null,
      talks: item.talks.map(({ id }) => ({ id, from, to, start: item.start, end: item.end })),
    };
  }
  let [next, clock] = [from, item.start];
  const talks = item.talks.map(({ id, minutes }) => {
    const started = { from: next, start: clock };
    next += (minutes ?? usualMinutes(id) ?? 0) * MINUTE;
    clock = toWallClock(new Date(next), timeZone).slice(11);
    return { id, ...started, to: next, end: clock };
  });
  return { from, to: item.end ? to : next, talks, spareMinutes: item.end ? (to - next) / MINUTE : null };
}

const known = new WeakMap<Facts, WeakMap<PlanItem, TimedItem>>();

/** Remembered for each item, so that an edit costs only the items it changes. */
export function timesOf(item: PlanItem, facts: Facts): TimedItem {
  const byItem = known.get(facts) ?? new WeakMap<PlanItem, TimedItem>();
  known.set(facts, byItem);
  const timed = byItem.get(item) ?? timeItem(item, (id) => facts.talks[id]?.minutes, facts.timeZone);
  byItem.set(item, timed);
  return timed;
}
