// The draft programme as plain data, and changes to it. The editor in the browser and the server both work on these.
import type { z } from "zod";
import type { absence, planItem } from "./input";

export type PlanItem = z.output<typeof planItem>;
export type Absence = z.output<typeof absence>;

/** Each entry says what an item was and what it becomes. It applies only if the item still is what it was. */
export type Patch = { before: PlanItem | null; after: PlanItem | null }[];

export type PlanTalk = {
  id: string;
  number: number;
  /** As plain text. */
  title: string;
  authors: string;
  presenterIds: string[];
  minutes: number;
  format: "invited" | "talk" | "poster";
  track: string;
  /** Withdrawn, or no longer accepted, but still in an item. */
  isGone: boolean;
};

export type Facts = {
  timeZone: string;
  days: string[];
  rooms: { name: string; seats: number | null }[];
  places: { id: string; name: string }[];
  talks: Record<string, PlanTalk>;
  people: Record<string, { name: string; absences: Absence[]; remoteZone: string | null; isRegistered: boolean }>;
  /** False until registration has begun. */
  expectsRegistration: boolean;
};

function fingerprint(item: PlanItem | null | undefined): string {
  if (!item) return "";
  const { kind, title, number, date, start, end, placeId, room, chairId, isPinned, talks } = item;
  return JSON.stringify([
    kind,
    title,
    number,
    date,
    start,
    end,
    placeId,
    room,
    chairId,
    isPinned,
    talks.map(({ id, minutes }) => [id, minutes]),
  ]);
}

export const idOf = ({ before, after }: Patch[number]): string => before?.id ?? after?.id ?? "";

export function inTimeOrder(items: PlanItem[]): PlanItem[] {
  return items.toSorted((a, b) => `${a.date} ${a.start}`.localeCompare(`${b.date} ${b.start}`));
}

export function patchBetween(before: PlanItem[], after: PlanItem[]): Patch {
  const [was, is] = [new Map(before.map((item) => [item.id, item])), new Map(after.map((item) => [item.id, item]))];
  return [...new Set([...was.keys(), ...is.keys()])]
    .map((id) => ({ before: was.get(id) ?? null, after: is.get(id) ?? null }))
    .filter((entry) => entry.before !== entry.after && fingerprint(entry.before) !== fingerprint(entry.after));
}

export function reversed(patch: Patch): Patch {
  return patch.map(({ before, after }) => ({ before: after, after: before }));
}

/** Null if one of its items has changed since, or if a talk would end up in two. */
export function applyPatch(items: PlanItem[], patch: Patch): PlanItem[] | null {
  const byId = new Map(items.map((item) => [item.id, item]));
  for (const entry of patch) {
    if (fingerprint(byId.get(idOf(entry))) !== fingerprint(entry.before)) return null;
    if (entry.after) byId.set(idOf(entry), entry.after);
    else byId.delete(idOf(entry));
  }
  const talks = [...byId.values()].flatMap((item) => item.talks.map(({ id }) => id));
  return new Set(talks).size === talks.length ? inTimeOrder([...byId.values()]) : null;
}

export function unscheduledTalks(items: PlanItem[], facts: Facts): PlanTalk[] {
  const placed = new Set(items.flatMap((item) => item.talks.map(({ id }) => id)));
  return Object.values(facts.talks).filter(({ id, isGone }) => !isGone && !placed.has(id));
}

/** The rooms that are set up, and then any other that an item names. */
export function roomNames(items: { room: string }[], rooms: { name: string }[]): string[] {
  return [
    ...new Set([
      ...rooms.map(({ name }) => name),
      ...items.map(({ room }) => room).sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
    ]),
  ].filter(Boolean);
}
