import { type Span, spanInstants, toWallClock } from "@/lib/time/wall-clock";
import type { Facts, PlanItem } from "./plan";
import type { ItemKind } from "./schema";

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
  item: Span & { kind: ItemKind },
  lengths: { id: string; minutes: number; isOwnLength?: boolean }[],
  timeZone: string,
): TimedItem {
  const { from, to } = intervalOf(item, timeZone);
  if (
    item.kind === "posters" ||
    (item.kind === "invited" && lengths.length === 1 && item.end && !lengths[0]?.isOwnLength)
  ) {
    return {
      from,
      to,
      spareMinutes: null,
      talks: lengths.map(({ id }) => ({ id, from, to, start: item.start, end: item.end })),
    };
  }
  let [next, clock] = [from, item.start];
  const talks = lengths.map(({ id, minutes }) => {
    const started = { from: next, start: clock };
    next += minutes * MINUTE;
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
  const lengths = (): Parameters<typeof timeItem>[1] =>
    item.talks.map(({ id, minutes }) => ({
      id,
      minutes: minutes ?? facts.talks[id]?.minutes ?? 0,
      isOwnLength: minutes !== null,
    }));
  const timed = byItem.get(item) ?? timeItem(item, lengths(), facts.timeZone);
  byItem.set(item, timed);
  return timed;
}
