// What the editor can do to a plan. Each returns a new plan, and leaves untouched items the same objects.

import { v4 as newId } from "uuid";
import { shiftWallClock } from "@/lib/core/time/wall-clock";
import { inTimeOrder, type PlanItem } from "./plan";

export type ItemFields = Omit<PlanItem, "id" | "talks">;

export function addItems(items: PlanItem[], added: ItemFields[]): PlanItem[] {
  return [...items, ...added.map((fields) => ({ ...fields, id: newId(), talks: [] }))];
}

export function changeItem(items: PlanItem[], id: string, change: Partial<PlanItem>): PlanItem[] {
  return items.map((item) => (item.id === id ? { ...item, ...change } : item));
}

/** `to` is an item and the talk to stand before (none for the end), or null for the tray. */
export function moveTalk(
  items: PlanItem[],
  talkId: string,
  to: { itemId: string; beforeId?: string } | null,
  minutes?: number | null,
): PlanItem[] {
  if (to?.beforeId === talkId) return items;
  const present = items.flatMap(({ talks }) => talks).find(({ id }) => id === talkId);
  const slot = { id: talkId, minutes: minutes === undefined ? (present?.minutes ?? null) : minutes };
  return items.map((item) => {
    const others = item.talks.filter(({ id }) => id !== talkId);
    if (item.id !== to?.itemId) return others.length === item.talks.length ? item : { ...item, talks: others };
    const at = others.findIndex(({ id }) => id === to.beforeId);
    return { ...item, talks: others.toSpliced(at < 0 ? others.length : at, 0, slot) };
  });
}

/** Two sessions trade their times and rooms. Numbers stay where they are, since they follow the clock. */
export function swapItems(items: PlanItem[], firstId: string, secondId: string): PlanItem[] {
  const [first, second] = [firstId, secondId].map((wanted) => items.find(({ id }) => id === wanted));
  if (!first || !second) return items;
  const setting = ({ date, start, end, room, placeId, number }: PlanItem): Partial<PlanItem> => ({
    date,
    start,
    end,
    room,
    placeId,
    number,
  });
  return changeItem(changeItem(items, firstId, setting(second)), secondId, setting(first));
}

/** Moves whatever starts at or after `from` on that day; in one room, if one is named. */
export function shiftRest(
  items: PlanItem[],
  { date, from, minutes, room }: { date: string; from: string; minutes: number; room: string },
): PlanItem[] {
  const later = (clock: string): string => shiftWallClock(`${date}T${clock}`, minutes);
  return items.map((item) => {
    if (item.date !== date || item.start < from || (room && item.room !== room)) return item;
    return {
      ...item,
      date: later(item.start).slice(0, 10),
      start: later(item.start).slice(11),
      end: item.end && later(item.end).slice(11),
    };
  });
}

/** Copies a day's blocks without their talks, except those that the other day already has. */
export function copyDayWithoutTalks(items: PlanItem[], from: string, to: string, sessionTitle: string): PlanItem[] {
  const isThere = ({ start, room, kind }: PlanItem): boolean =>
    items.some((item) => item.date === to && item.start === start && item.room === room && item.kind === kind);
  const copies = items
    .filter((item) => item.date === from && !isThere(item))
    .map((item) => ({
      ...item,
      date: to,
      chairId: null,
      number: null,
      isPinned: false,
      title: item.kind === "session" ? sessionTitle : item.title,
    }));
  return addItems(items, copies);
}

/** Numbers the sessions from 1, by time and then by room. */
export function numberSessions(items: PlanItem[], rooms: string[]): PlanItem[] {
  const sessions = inTimeOrder(
    items.filter(({ kind }) => kind === "session").toSorted((a, b) => rooms.indexOf(a.room) - rooms.indexOf(b.room)),
  );
  const numbers = new Map(sessions.map(({ id }, index) => [id, index + 1]));
  return items.map((item) =>
    numbers.has(item.id) && numbers.get(item.id) !== item.number
      ? { ...item, number: numbers.get(item.id) ?? null }
      : item,
  );
}
