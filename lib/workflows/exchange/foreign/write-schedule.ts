import { randomUUID } from "node:crypto";
import { addMinutes, toWallClock } from "@/lib/core/time/wall-clock";
import { addPlaces } from "@/lib/features/conferences/commands/importing";
import { importItems } from "@/lib/features/programme/commands/draft";
import type { ImportContext } from "./write-reviewing";

const DAY_MINUTES = 24 * 60;

/** Each event is an item of its own, since these schedules know no sessions. */
export async function writeSchedule({ tx, conference, imported, paperIds }: ImportContext): Promise<void> {
  const { id: conferenceId, timeZone } = conference;
  const rooms = [...new Set(imported.events.map(({ room }) => room))].filter(Boolean);
  const placeIds = new Map(rooms.map((name) => [name, randomUUID()]));
  await addPlaces(
    tx,
    rooms.map((name, position) => ({ id: placeIds.get(name), conferenceId, name: name.slice(0, 200), position })),
  );
  const events = imported.events.map((event) => {
    if (event.minutes >= DAY_MINUTES) imported.leaveOut("longEvent");
    return {
      ...event,
      id: randomUUID(),
      minutes: event.minutes > 0 && event.minutes < DAY_MINUTES ? event.minutes : null,
    };
  });
  const items = events.map(({ id, title, room, from, minutes, number }) => {
    const start = toWallClock(from, timeZone);
    return {
      ...{ id, conferenceId, title: [...title].slice(0, 300).join(""), placeId: placeIds.get(room) },
      kind: number ? ("session" as const) : ("other" as const),
      date: start.slice(0, 10),
      start: start.slice(11),
      end: minutes ? toWallClock(addMinutes(from, minutes), timeZone).slice(11) : null,
    };
  });
  const slots = events.flatMap(({ id: itemId, number, minutes }) => {
    const submissionId = number && paperIds.get(number);
    return submissionId ? { itemId, submissionId, minutes, position: 0 } : [];
  });
  await importItems(tx, items, slots);
}
