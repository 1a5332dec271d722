// The schedules of frab, pretalx, wafer and pentabarf. Real files break the schema, so reading is lenient.

import { plainDay } from "@/lib/core/sheets/dates";
import { unreadable } from "@/lib/core/sheets/limits";
import { cleanLine, slugify } from "@/lib/core/text/clean";
import { addDays, isDay, isTimeZone, isWallClock, toInstant } from "@/lib/core/time/wall-clock";
import { isTalk } from "../shared/items";
import type { Entry } from "./entry";
import type { GivenAuthor, ImportedConference, Reader } from "./imported-conference";

type Event = { entry: Entry; room: string; day: string; date: string; start: string };

const OFFSET = /(Z|[+-]\d\d:?\d\d)$/;

/** Where every event has the same offset of whole hours, that offset gives each its right time. */
function fixedZone(events: Event[]): string | undefined {
  const [offset, ...others] = new Set(events.map(({ date }) => OFFSET.exec(date)?.[1]));
  const hours = Number(/^([+-]\d\d):?00$/.exec(offset ?? "")?.[1]);
  // UTC is what a program writes that does not say where the conference is. The signs of Etc zones are inverted.
  return others.length === 0 && hours ? `Etc/GMT${hours > 0 ? "-" : "+"}${Math.abs(hours)}` : undefined;
}

/** An event's own date outranks its day's. Without one, a start before the day's change is after midnight. */
function startOf({ date, start, day: dayDate }: Event, dayChange: string, timeZone: string): Date | null {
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

function eventsOf(day: Entry): Event[] {
  day.repeats("index", "day_start", "day_end", "start", "end");
  const rooms = day.child("rooms");
  return rooms.keys.flatMap((room) =>
    rooms.list(room, "event").map((entry) => ({
      ...{ entry, room, day: plainDay(day.text("date")), start: entry.text("start") },
      // RFC 3339 allows a space for the T.
      date: entry.text("date").replace(/(?<=^[\d-]{10}) +/, "T"),
    })),
  );
}

function speakersOf(imported: ImportedConference, event: Entry): GivenAuthor[] {
  const speakers = new Map<string, GivenAuthor>();
  for (const entry of event.list("persons")) {
    const givenName = entry.text("value", "public_name", "name", "full_public_name");
    if (!givenName) continue;
    const person = imported.person({ givenName, email: entry.text("email"), sourceId: entry.text("code") });
    const biography =
      entry.text("biography") || [entry.text("abstract"), entry.text("description")].join("\n\n").trim();
    if (biography) imported.biographies.push({ person, text: imported.markup(biography) });
    speakers.set(`${givenName} ${person.sourceId}`, { ...person, isPresenter: true });
  }
  return [...speakers.values()];
}

function readEvent(imported: ImportedConference, { entry, room }: Event, title: string, from: Date | null): void {
  if (!from) throw unreadable("imports.problems.noStart", { title });
  const authors = speakersOf(imported, entry);
  const texts = new Set(["subtitle", "abstract", "description"].map((field) => entry.text(field)).filter(Boolean));
  const [number, minutes] = [imported.papers.size + 1, minutesOf(entry.text("duration"))];
  const where = { room: cleanLine(entry.text("room") || room), from, minutes };
  if (!isTalk(title, authors, [...texts].join(""))) {
    if (texts.size > 0) imported.leaveOut("description", { entry: title });
    imported.events.push({ ...where, title, talks: [] });
    return;
  }
  const about = { track: entry.text("track"), kind: entry.text("type"), status: "accepted" as const };
  imported.addPaper({ number, title, body: [...texts], authors, ...about }, { needsAuthors: false });
  // These schedules know no sessions, so each talk is an item of its own.
  imported.events.push({ ...where, title: "", talks: [{ number, minutes }] });
}

export const frab: Reader = {
  format: "frab",
  notation: "markdown",
  read(root, imported, given) {
    const about = root.child("schedule").child("conference");
    about.repeats("daysCount");
    imported.rooms.push(...about.names("rooms").map(cleanLine));
    const days = about.list("days");
    const events = days.flatMap(eventsOf);
    const named = [given.timeZone, about.text("time_zone_name")].find((zone) => zone && isTimeZone(zone));
    const timeZone = named ?? fixedZone(events);
    if (timeZone && !named) imported.leaveOut("zone", { name: timeZone });
    const dates = days.map((day) => plainDay(day.text("date")));
    const [startDate, endDate] = [
      plainDay(about.text("start")) || dates[0],
      plainDay(about.text("end")) || dates.at(-1),
    ];
    imported.details = {
      name: about.text("title"),
      slug: slugify(about.text("acronym")),
      startDate,
      endDate,
      timeZone,
    };
    for (const event of events) {
      const title = cleanLine(event.entry.text("title")) || "—";
      const from = startOf(event, about.text("day_change"), timeZone ?? "UTC");
      imported.attempt(title, event.entry, () => readEvent(imported, event, title, from));
    }
  },
};
