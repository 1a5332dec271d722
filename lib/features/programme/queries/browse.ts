// The public programme as a reader narrows it down.

import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { addMinutes, isTimeZone, spanInstants, toWallClock } from "@/lib/core/time/wall-clock";
import type { Scope } from "@/lib/platform/access/scope";
import { readStars } from "./stars";
import { type DayView, getPublicProgramme, type ItemView, type TalkView } from "./views";

export type ProgrammeQuery = { q?: string; room?: string; track?: string; zone?: string; agenda?: string };
export type Happening = { item: ItemView; talk: TalkView | null };
export type BrowsedProgramme = {
  days: DayView[];
  isPublished: boolean;
  rooms: string[];
  tracks: string[];
  zone: string;
  now: Happening[];
  next: Happening[];
};

const SOON_MINUTES = 3 * 60;
const OPEN_ENDED_MINUTES = 60;

export function talkInstants(item: ItemView, { offsets }: TalkView, timeZone: string): { from: Date; to: Date } {
  const { from } = spanInstants(item, timeZone);
  return { from: addMinutes(from, offsets[0]), to: addMinutes(from, offsets[1]) };
}

/** A starred or matching item keeps all its talks; otherwise it keeps those that are starred or match. */
export function narrowed(items: ItemView[], isWanted: (item: ItemView, talk: TalkView | null) => boolean): ItemView[] {
  return items.flatMap((item) => {
    const talks = item.talks.filter((talk) => isWanted(item, talk));
    const cancelled = item.cancelled.filter((talk) => isWanted(item, talk));
    return isWanted(item, null) ? [item] : talks.length + cancelled.length > 0 ? [{ ...item, talks, cancelled }] : [];
  });
}

export const starredIn = (items: ItemView[], stars: Set<string>): ItemView[] =>
  narrowed(items, (item, talk) => stars.has(talk?.submissionId ?? item.id));

function inZone(item: ItemView, from: string, to: string): ItemView {
  const clock = (instant: Date): string => toWallClock(instant, to).slice(11);
  const span = spanInstants(item, from);
  const converted = (talk: TalkView): TalkView => ({
    ...talk,
    start: clock(addMinutes(span.from, talk.offsets[0])),
    end: talk.end && clock(addMinutes(span.from, talk.offsets[1])),
  });
  return {
    ...item,
    date: toWallClock(span.from, to).slice(0, 10),
    start: clock(span.from),
    end: span.to && clock(span.to),
    talks: item.talks.map(converted),
    cancelled: item.cancelled.map(converted),
  };
}

/** What is on, and what starts next if that is soon. */
export function nowAndNext(
  items: ItemView[],
  timeZone: string,
  now = new Date(),
): { now: Happening[]; next: Happening[] } {
  const timed = items.flatMap((item) => {
    const { from, to } = spanInstants(item, timeZone);
    if (item.talks.length === 0 && item.cancelled.length > 0) return [];
    const isOneThing = item.talks.length === 0 || item.kind === "posters";
    if (isOneThing) return [{ item, talk: null, from, to: to ?? addMinutes(from, OPEN_ENDED_MINUTES) }];
    return item.talks.map((talk): Happening & { from: Date; to: Date } => ({
      item,
      talk,
      from: addMinutes(from, talk.offsets[0]),
      to: addMinutes(from, talk.offsets[1]),
    }));
  });
  const coming = timed.filter(({ from }) => from > now && from <= addMinutes(now, SOON_MINUTES));
  const first = Math.min(...coming.map(({ from }) => from.getTime()));
  return {
    now: timed.filter(({ from, to }) => from <= now && now < to),
    next: coming.filter(({ from }) => from.getTime() === first),
  };
}

export async function browseProgramme(scope: Scope, query: ProgrammeQuery): Promise<BrowsedProgramme> {
  const { timeZone } = scope.conference;
  const zone = query.zone && isTimeZone(query.zone) ? query.zone : timeZone;
  const all = (await getPublicProgramme(scope)).flatMap(({ items }) => items);
  const words = fold(query.q ?? "")
    .split(/\s+/)
    .filter(Boolean);
  const textOf = (item: ItemView, talk: TalkView | null): string =>
    fold(
      [
        item.title,
        item.where,
        ...(talk ? [talk.title, ...talk.authors.map(({ fullName }) => fullName)] : [item.chair]),
      ].join(" "),
    );

  let items = all.filter(({ room }) => !query.room || room === query.room);
  if (query.agenda) items = starredIn(items, await readStars(scope, query.agenda));
  if (query.track) items = narrowed(items, (_, talk) => talk?.track === query.track);
  if (words.length > 0)
    items = narrowed(items, (item, talk) => words.every((word) => textOf(item, talk).includes(word)));
  const happening = nowAndNext(items, timeZone);
  const shown = new Map(items.map((item) => [item.id, zone === timeZone ? item : inZone(item, timeZone, zone)]));
  const asShown = ({ item, talk }: Happening): Happening => {
    const own = shown.get(item.id) ?? item;
    return { item: own, talk: own.talks.find(({ submissionId }) => submissionId === talk?.submissionId) ?? null };
  };
  const distinct = (names: string[]): string[] =>
    [...new Set(names)].filter(Boolean).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  return {
    zone,
    days: [...groupBy(shown.values(), ({ date }) => date)].map(([date, own]) => ({ date, items: own })),
    isPublished: all.length > 0,
    rooms: distinct(all.map(({ room }) => room)),
    tracks: distinct(all.flatMap(({ talks }) => talks.map(({ track }) => track))),
    now: happening.now.map(asShown),
    next: happening.next.map(asShown),
  };
}
