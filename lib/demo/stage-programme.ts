import { listPlaces } from "@/lib/conferences/places";
import { db, transact } from "@/lib/db/client";
import { queueEdition, savePreface } from "@/lib/proceedings/editions";
import { placeTalk, saveItem } from "@/lib/programme/commands";
import { releaseProgramme } from "@/lib/programme/releases";
import { TOPICS } from "./abstracts";
import { PARTS } from "./cast";
import type { Stage } from "./stage";

export async function stageProgramme({ as }: Stage): Promise<void> {
  const organizer = await as(PARTS.organizer);
  const { id: conferenceId, startDate, endDate } = organizer.conference;
  const [venue, restaurant] = await listPlaces(organizer);
  const frame = [
    { kind: "opening", title: "Welcome", date: startDate, start: "09:30", end: "10:00", placeId: venue?.id },
    { kind: "break", title: "Coffee", date: startDate, start: "11:00", end: "11:30" },
    { kind: "social", title: "Conference dinner", date: startDate, start: "20:30", placeId: restaurant?.id },
    { kind: "break", title: "Coffee", date: endDate, start: "11:00", end: "11:30" },
    { kind: "closing", title: "Closing remarks", date: endDate, start: "12:30", end: "12:45", placeId: venue?.id },
  ];
  for (const item of frame) await saveItem(organizer, null, item);
  for (const [index, title] of TOPICS.entries()) {
    const [start, end] = index % 2 ? ["11:30", "12:30"] : ["10:00", "11:00"];
    const session = {
      kind: "session",
      title,
      number: index + 1,
      date: index < 2 ? startDate : endDate,
      start,
      end,
      placeId: venue?.id,
      room: "Long Room",
    };
    const itemId = await saveItem(organizer, null, session);
    const talks = await db().submission.findMany({
      where: { conferenceId, topics: { some: { topic: { name: title } } } },
      orderBy: { number: "asc" },
    });
    for (const { id } of talks) await placeTalk(organizer, itemId, { submissionId: id });
  }
  await releaseProgramme(organizer);
}

export async function stageBook({ as }: Stage): Promise<void> {
  const organizer = await as(PARTS.organizer);
  const preface =
    "This book, like the meeting that it records, is invented. It shows what Plenum makes of the abstracts that authors submit.";
  await savePreface(organizer, { version: organizer.conference.version, preface });
  await transact((tx) => queueEdition(tx, organizer.conference.id, { publish: true }));
}
