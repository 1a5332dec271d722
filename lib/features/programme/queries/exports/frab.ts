// The schedule formats of frab and pretalx, which conference apps and video teams read: https://c3voc.de/wiki/schedule

import { escapeHtml } from "@/lib/core/markup/html";
import { cleanCharacters, slugify } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { addMinutes, daysBetween, toInstant, withOffset } from "@/lib/core/time/wall-clock";
import { MINUTE } from "@/lib/features/programme/schema/timing";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { guidOf, listEvents, type ProgrammeEvent } from "./events";

type FrabEvent = Record<
  | "guid"
  | "date"
  | "start"
  | "duration"
  | "room"
  | "slug"
  | "url"
  | "title"
  | "subtitle"
  | "track"
  | "type"
  | "language"
  | "abstract",
  string
> & {
  id: number;
  persons: { guid: string; name: string }[];
  links: [];
};
type FrabDay = { index: number; date: string; day_start: string; day_end: string; rooms: Record<string, FrabEvent[]> };
type FrabConference = Record<"acronym" | "title" | "start" | "end" | "timeslot_duration" | "url", string> & {
  time_zone_name?: string;
  daysCount: number;
  rooms: { name: string; guid: string }[];
  days: FrabDay[];
};
type FrabSchedule = { version: string; base_url: string; conference: FrabConference };

/** The formats have no event without a length. */
const OPEN_ENDED_MINUTES = 60;
/** Above the number of any talk. */
const ITEM_IDS_FROM = 1_000_000;

const endOf = ({ from, to }: ProgrammeEvent): Date => to ?? addMinutes(from, OPEN_ENDED_MINUTES);
const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");

async function frabSchedule(scope: Scope): Promise<FrabSchedule> {
  const { id: conferenceId, slug, name, timeZone, startDate, endDate, locale } = scope.conference;
  const { release, events } = await listEvents(scope);
  const texts = await db().submission.findMany({
    where: acceptedSubmissions(conferenceId),
    select: { number: true, body: true },
  });
  const bodies = new Map(texts.map(({ number, body }) => [number, body]));
  const acronym = slug.replaceAll("-", "_").padEnd(4, "_");
  const taken = new Set<number>();
  const roomOf = ({ room, where }: ProgrammeEvent): string => room || where || name;

  const toFrab = (event: ProgrammeEvent): FrabEvent => {
    const { guid, number, title, url, from } = event;
    let id = number ?? ITEM_IDS_FROM + Number.parseInt(guid.slice(0, 7), 16);
    while (taken.has(id)) id++;
    taken.add(id);
    const [date, minutes] = [withOffset(from, timeZone), (endOf(event).getTime() - from.getTime()) / MINUTE];
    return {
      ...{
        guid,
        id,
        date,
        start: date.slice(11, 16),
        duration: `${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}`,
        room: roomOf(event),
      },
      ...{
        slug: `${acronym}-${id}-${slugify(title, 40) || "event"}`.padEnd(acronym.length + 5, "0"),
        url,
        title,
        subtitle: "",
        track: event.session,
        type: event.kind,
      },
      ...{ language: locale, abstract: bodies.get(number ?? -1) ?? "", persons: event.people, links: [] as [] },
    };
  };
  const byDate = events.length > 0 ? groupBy(events, ({ date }) => date) : new Map([[startDate, []]]);
  const days = [...byDate].map(([date, own], index): FrabDay => {
    const moments =
      own.length > 0
        ? own.flatMap((event) => [event.from, endOf(event)]).sort((a, b) => a.getTime() - b.getTime())
        : [toInstant(`${date}T09:00`, timeZone)];
    const [first, last] = [moments[0], moments.at(-1)].map((moment) => withOffset(moment as Date, timeZone));
    return {
      index: index + 1,
      date,
      day_start: first ?? "",
      day_end: last ?? "",
      rooms: Object.fromEntries([...groupBy(own, roomOf)].map(([room, inRoom]) => [room, inRoom.map(toFrab)])),
    };
  });
  const url = absoluteUrl(`/c/${slug}`);
  const rooms = [...new Set(events.map(roomOf))].map((room) => ({
    name: room,
    guid: guidOf(`${conferenceId} room ${room}`),
  }));
  const conference = {
    acronym,
    title: name,
    start: startDate,
    end: endDate,
    daysCount: daysBetween(startDate, endDate) + 1,
    timeslot_duration: "00:05",
    time_zone_name: timeZone,
    url,
    rooms,
    days,
  };
  return { version: release.name || String(release.number), base_url: url, conference };
}

export async function exportFrabJson(scope: Scope): Promise<string> {
  const schedule = await frabSchedule(scope);
  // The schema refuses some real zones, such as Etc/GMT+12. Every time carries its offset anyway.
  if (!/^[A-Z][a-z]+\/[A-Z][a-z]|UTC$/.test(scope.conference.timeZone)) schedule.conference.time_zone_name = undefined;
  return `${JSON.stringify({ $schema: "https://c3voc.de/schedule/schema.json", generator: { name: "Plenum" }, schedule }, null, 2)}\n`;
}

const xmlText = (text: string | number): string => escapeHtml(cleanCharacters(String(text)));
const fields = (values: Record<string, string | number>): string[] =>
  Object.entries(values).map(([name, value]) => `<${name}>${xmlText(value)}</${name}>`);

function element(name: string, attributes: Record<string, string | number>, children: string[]): string[] {
  const opener = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${xmlText(value)}"`)].join(" ");
  return [`<${opener}>`, ...children.map((child) => `  ${child}`), `</${name}>`];
}

export async function exportFrabXml(scope: Scope): Promise<string> {
  const { version, base_url, conference } = await frabSchedule(scope);
  const { days, rooms, daysCount, ...details } = conference;
  const event = ({ guid, id, persons, links: _, ...own }: FrabEvent): string[] =>
    element("event", { guid, id }, [
      ...fields(own),
      ...element(
        "persons",
        {},
        persons.map((person) => `<person guid="${person.guid}">${xmlText(person.name)}</person>`),
      ),
    ]);
  const day = ({ index, date, day_start: start, day_end: end, rooms: byRoom }: FrabDay): string[] =>
    element(
      "day",
      { index, date, start, end },
      rooms.flatMap((room) =>
        Object.hasOwn(byRoom, room.name) ? element("room", room, byRoom[room.name]?.flatMap(event) ?? []) : [],
      ),
    );
  const head = [
    '<generator name="Plenum"/>',
    ...fields({ version }),
    ...element("conference", {}, fields({ ...details, days: daysCount, base_url })),
  ];
  return `<?xml version="1.0" encoding="utf-8"?>\n${element("schedule", {}, [...head, ...days.flatMap(day)]).join("\n")}\n`;
}
