// The schedules of frab, pretalx, wafer and pentabarf. Real files break the schema, so reading is lenient.

import { DOMParser, type Element } from "@xmldom/xmldom";
import { z } from "zod";
import { attribute, childAt, childrenOf } from "@/lib/core/markup/import/xml";
import { dateOrderOf, readDay } from "@/lib/core/sheets/dates";
import { unreadable } from "@/lib/core/sheets/limits";
import { cleanLine, slugify } from "@/lib/core/text/clean";
import { addDays, isDay, isTimeZone, isWallClock, toInstant } from "@/lib/core/time/wall-clock";
import { checked, type Details, ImportedConference } from "./imported-conference";

const words = z
  .union([z.string(), z.number()])
  .nullish()
  .transform((value) => String(value ?? "").trim());
/** RFC 3339 allows a space for the T. */
const moment = words.transform((text) => text.replace(/(?<=^[\d-]{10}) +/, "T"));
const speaker = z.union([
  words,
  z
    .object({ public_name: words, name: words, full_public_name: words })
    .transform((one) => one.public_name || one.name || one.full_public_name),
]);
const event = z.looseObject({
  ...{ title: words, subtitle: words, date: moment, start: words, duration: words, room: words },
  ...{ track: words, type: words, abstract: words, description: words },
  persons: z.array(speaker).nullish(),
});
/** In any spelling that has one reading. */
const plainDay = words.transform((text) => {
  const order = dateOrderOf([text]);
  return (order && readDay(text, order)) ?? "";
});
const day = z.object({ date: plainDay, rooms: z.record(z.string(), z.array(event)).default({}) });
const conference = z.object({
  title: words,
  acronym: words,
  start: plainDay,
  end: plainDay,
  time_zone_name: words,
  day_change: words,
  days: z.array(day),
});
const schedule = z.object({ schedule: z.object({ conference }) });
type Event = z.output<typeof event>;

const READ = [...Object.keys(event.shape), "id", "guid", "slug"];
const OFFSET = /(Z|[+-]\d\d:?\d\d)$/;

/** The XML in the shape of the JSON, so that one reader serves both. */
export function frabXmlAsJson(text: string): unknown {
  let root: Element | undefined;
  try {
    root = new DOMParser({ onError: () => undefined }).parseFromString(text, "text/xml").documentElement ?? undefined;
  } catch (error) {
    throw unreadable("imports.problems.notXml", { cause: error instanceof Error ? error.message.slice(0, 200) : "" });
  }
  if (root?.localName !== "schedule") throw unreadable("imports.problems.unknownFormat");
  const fields = (parent?: Element): object =>
    Object.fromEntries(childrenOf(parent).map((child) => [child.localName, child.textContent?.trim()]));
  const days = childrenOf(root, "day").map((element) => {
    const rooms = new Map<string, object[]>();
    for (const room of childrenOf(element, "room")) {
      const name = attribute(room, "name") ?? "";
      const events = childrenOf(room, "event").map((one) => ({
        ...fields(one),
        persons: childrenOf(childAt(one, "persons")).map(({ textContent }) => textContent),
      }));
      rooms.set(name, [...(rooms.get(name) ?? []), ...events]);
    }
    return { date: attribute(element, "date"), rooms: Object.fromEntries(rooms) };
  });
  return { schedule: { conference: { ...fields(childAt(root, "conference")), days } } };
}

/** Where every event has the same offset of whole hours, that offset gives each its right time. */
function fixedZone(events: Event[]): string | undefined {
  const [offset, ...others] = new Set(events.map(({ date }) => OFFSET.exec(date)?.[1]));
  const hours = Number(/^([+-]\d\d):?00$/.exec(offset ?? "")?.[1]);
  // UTC is what a program writes that does not say where the conference is. The signs of Etc zones are inverted.
  return others.length === 0 && hours ? `Etc/GMT${hours > 0 ? "-" : "+"}${Math.abs(hours)}` : undefined;
}

/** An event's own date outranks its day's. Without one, a start before the day's change is after midnight. */
function startOf({ date, start }: Event, dayDate: string, dayChange: string, timeZone: string): Date | null {
  if (date.includes("T") && OFFSET.test(date)) return Number.isNaN(Date.parse(date)) ? null : new Date(date);
  const clock = start.replace(/^\d:/, "0$&").slice(0, 5);
  const onDay = isDay(dayDate) && clock < dayChange.slice(0, 5) ? addDays(dayDate, 1) : dayDate;
  const wallClock = date.includes("T") ? date.slice(0, 16) : `${date || onDay}T${clock}`;
  return isWallClock(wallClock) ? toInstant(wallClock, timeZone) : null;
}

function minutesOf(duration: string): number {
  const [, days = 0, hours = 0, minutes = 0] = /^(?:(\d+):(?=\d+:(?!00$)))?(\d+):(\d+)(?::00)?$/.exec(duration) ?? [];
  return (Number(days) * 24 + Number(hours)) * 60 + Number(minutes);
}

export function readFrab(data: unknown, given: Details): ImportedConference {
  const imported = new ImportedConference("frab");
  const { days, ...about } = checked(schedule, data, imported.format).schedule.conference;
  const listed = days.flatMap(({ date, rooms }) =>
    Object.entries(rooms).flatMap(([room, events]) => events.map((entry) => ({ entry, room, date }))),
  );
  const named = [given.timeZone, about.time_zone_name].find((zone) => zone && isTimeZone(zone));
  const timeZone = named ?? fixedZone(listed.map(({ entry }) => entry));
  if (timeZone && !named) imported.leaveOut("zone", timeZone);
  const [startDate, endDate] = [about.start || days[0]?.date, about.end || days.at(-1)?.date];
  imported.details = { name: about.title, slug: slugify(about.acronym), startDate, endDate, timeZone };

  for (const { entry, room, date } of listed) {
    const from = startOf(entry, date, about.day_change, timeZone ?? "UTC");
    const title = cleanLine(entry.title) || "—";
    if (!from) throw unreadable("imports.problems.noStart", { title });
    imported.leaveOutOthers(entry, READ);
    const names = [...new Set(entry.persons)].filter(Boolean);
    const body = [...new Set([entry.subtitle, entry.abstract, entry.description])].filter(Boolean).join("\n\n");
    const number = names.length > 0 ? imported.papers.size + 1 : null;
    if (number) {
      const authors = names.map((givenName) => ({ ...imported.person({ givenName }), isPresenter: true }));
      imported.addPaper({ number, title, body, authors, track: entry.track, kind: entry.type, status: "accepted" });
    } else if (body) imported.leaveOut("description");
    imported.events.push({
      title,
      room: cleanLine(entry.room || room),
      from,
      minutes: minutesOf(entry.duration),
      number,
    });
  }
  return imported;
}
