// Indico's export of an event: /export/event/ID.json, with detail=contributions or detail=sessions.

import { plainDay } from "@/lib/core/sheets/dates";
import { unreadable } from "@/lib/core/sheets/limits";
import { cleanLine } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { fullName } from "@/lib/core/text/names";
import { isTimeZone, isWallClock, toInstant, toWallClock } from "@/lib/core/time/wall-clock";
import type { ImportedPerson } from "@/lib/features/people/commands/people-index";
import { isTalk } from "../shared/items";
import type { Entry } from "./entry";
import type { GivenAuthor, ImportedConference, ImportedEvent, Reader } from "./imported-conference";
import { addSession, type Timed } from "./sessions";

/** Each moment names its own zone, which is often the server's and not the event's. */
function instantOf(moment: Entry): Date | null {
  const [wallClock, zone] = [`${plainDay(moment.text("date"))}T${moment.text("time").slice(0, 5)}`, moment.text("tz")];
  return isWallClock(wallClock) && isTimeZone(zone) ? toInstant(wallClock, zone) : null;
}

/** Older exports write family names in capitals. */
const withoutCapitals = (name: string): string =>
  name.length > 1 && name === name.toUpperCase()
    ? name.toLowerCase().replace(/(?<![\p{L}\p{M}])\p{L}/gu, (first) => first.toUpperCase())
    : name;

function personOf(imported: ImportedConference, person: Entry): ImportedPerson {
  const whole = person.text("name", "fullName").replace(/^((Dr|Prof|Mr|Mrs|Ms|Mx)\.? )+/, "");
  const [family = "", ...given] = whole.includes(",") ? whole.split(",") : ["", whole];
  return imported.person({
    givenName: person.text("first_name", "firstName") || given.join(",").trim(),
    familyName: person.text("last_name", "familyName") || withoutCapitals(family.trim()),
    ...{ email: person.text("email"), affiliation: person.text("affiliation") },
    // Public exports hide the address, but its hash still shows who is who. The second is that of no address.
    sourceId: person.text("emailHash").replace("d41d8cd98f00b204e9800998ecf8427e", ""),
  });
}

/** A speaker is listed again among the authors, or else comes after them. */
function authorsOf(imported: ImportedConference, contribution: Entry): GivenAuthor[] {
  const listed = ["primaryauthors", "coauthors", "speakers"].flatMap((list) =>
    contribution
      .list(list)
      .map((entry) => ({ person: personOf(imported, entry), hash: entry.text("emailHash"), list })),
  );
  return [...groupBy(listed, ({ person, hash }) => `${fullName(person)} ${hash}`).values()].map((mentions) => ({
    ...mentions[0]?.person,
    isPresenter: mentions.some(({ list }) => list === "speakers"),
  }));
}

type Where = Pick<ImportedEvent, "room" | "place">;

/** What names neither a room nor a place is where the thing around it is. */
function whereOf(imported: ImportedConference, entry: Entry, around: Where = { room: "" }): Where {
  const [room, location] = [cleanLine(entry.text("roomFullname", "room")), cleanLine(entry.text("location"))];
  // Some organizers type the room into both fields.
  const place = location === room ? "" : location;
  const known = imported.places.get(place);
  const address = String(entry.peek("address") ?? "").trim();
  if (place && (!known || known === address)) imported.places.set(place, entry.text("address"));
  return room || place ? { room, place } : around;
}

const convenerKey = (block: Entry, person: Entry): string =>
  [block.child("session").peek("title"), person.text("name", "fullName") || person.text("last_name")].join("\n");

type Contribution = Timed & { session: string };

class EventReader {
  private lastNumber: number;
  private readonly conveners: Set<string>;

  constructor(
    private readonly imported: ImportedConference,
    readonly venue: Where,
    event: Entry,
  ) {
    const blocks = event.list("sessions");
    const all = [event, ...blocks].flatMap((parent) => parent.list("contributions"));
    this.conveners = new Set(blocks.flatMap((block) => block.list("conveners").map((one) => convenerKey(block, one))));
    this.lastNumber = all.reduce((last, entry) => Math.max(last, this.statedNumber(entry)), 0);
  }

  private statedNumber(entry: Entry): number {
    const number = Number(entry.text("friendly_id", "id"));
    return Number.isInteger(number) && number > 0 && number < 1e8 ? number : 0;
  }

  /** Returns those that have a time. */
  contributions(parent: Entry, isPoster = false): Contribution[] {
    const { imported } = this;
    const timed: Contribution[] = [];
    for (const entry of parent.list("contributions")) {
      const title = cleanLine(entry.text("title"));
      imported.attempt(title || `#${entry.text("id")}`, entry, () => {
        entry.repeats("endDate");
        const [stated, authors, body] = [
          this.statedNumber(entry),
          authorsOf(imported, entry),
          entry.text("description"),
        ];
        const from = instantOf(entry.child("startDate"));
        let number: number | null = null;
        if (isTalk(title, authors, body)) {
          number = stated && !imported.papers.has(stated) ? stated : ++this.lastNumber;
          const kind = entry.text("type") || (isPoster ? "Poster" : "");
          const about = { track: entry.text("track"), keywords: entry.names("keywords"), status: "accepted" as const };
          imported.addPaper({ number, title, body, authors, kind, ...about }, { needsAuthors: false });
        } else if (!from) {
          entry.settle();
          imported.leaveOut("untimed", { entry: title });
        } else if (body) imported.leaveOut("description", { entry: title });
        const [minutes, session] = [Number(entry.text("duration")) || 0, entry.text("session")];
        const where = whereOf(imported, entry);
        if (from) timed.push({ title, from, minutes, number, session, ...where });
        else if (number !== null) imported.leaveOut("unscheduled", { entry: `#${number}` });
      });
    }
    return timed;
  }

  /** Today a session repeats the conveners of all its blocks. In older exports it has its own, who chair every block. */
  private chairsOf(block: Entry): ImportedPerson[] {
    const shared = block.child("session").list("sessionConveners");
    const isRepeated = (entry: Entry): boolean => this.conveners.has(convenerKey(block, entry));
    for (const entry of shared.filter(isRepeated)) entry.settle();
    const chairs = [...block.list("conveners"), ...shared.filter((entry) => !isRepeated(entry))];
    return chairs.map((entry) => personOf(this.imported, entry));
  }

  block(block: Entry): void {
    const { imported } = this;
    const [about, title] = [block.child("session"), cleanLine(block.text("title", "slotTitle"))];
    const isPoster = about.flag("isPoster");
    block.repeats("conference", "inheritLoc", "inheritRoom");
    about.repeats("title", "startDate", "endDate", "numSlots");
    const parts = this.contributions(block, isPoster);
    imported.attempt(title, block, () => {
      const [from, to] = [instantOf(block.child("startDate")), instantOf(block.child("endDate"))];
      const [chair, ...others] = this.chairsOf(block);
      for (const other of others) imported.leaveOut("coChair", { entry: fullName(other) });
      const where = whereOf(imported, block, whereOf(imported, about, this.venue));
      const span = from && { from, minutes: to ? (to.getTime() - from.getTime()) / 60_000 : 0 };
      if (!span && parts.length === 0) imported.leaveOut("unscheduled", { entry: title });
      addSession(imported, { title, chair, ...where, ...(isPoster && { kind: "posters" }) }, span, parts);
    });
  }
}

export const indicoEvent: Reader = {
  format: "Indico",
  notation: "markdown",
  read(root, imported, given) {
    const [event, another] = Array.isArray(root.peek("results")) ? root.list("results") : [];
    if (!event || another || !(event.peek("contributions") || event.peek("sessions")))
      throw unreadable("imports.exports.Indico");
    const timeZone = [given.timeZone, event.text("timezone")].find((zone) => zone && isTimeZone(zone));
    const [startDate, endDate] = ["startDate", "endDate"].map((field) => {
      const instant = instantOf(event.child(field));
      return instant ? toWallClock(instant, timeZone ?? "UTC").slice(0, 10) : undefined;
    });
    imported.details = { name: event.text("title"), startDate, endDate, timeZone };
    imported.description = imported.markup(event.text("description"));
    for (const chair of event.list("chairs"))
      imported.attempt(chair.text("fullName"), chair, () => imported.hosts.push(personOf(imported, chair)));

    const reader = new EventReader(imported, whereOf(imported, event), event);
    imported.rooms.push(reader.venue.room);
    for (const block of event.list("sessions")) reader.block(block);
    const loose = groupBy(reader.contributions(event), ({ session, room, place }) =>
      JSON.stringify([session, room, place]),
    );
    for (const parts of loose.values()) {
      const { session: title = "", room = "", place } = parts[0] ?? {};
      addSession(imported, { title, ...(room || place ? { room, place } : reader.venue) }, null, parts);
    }
  },
};
