import { listPlaces } from "@/lib/features/conferences/queries";
import { saveAvailability } from "@/lib/features/programme/commands/availability";
import { changeDraft, saveRooms } from "@/lib/features/programme/commands/draft";
import { releaseProgramme } from "@/lib/features/programme/commands/releases";
import { getDraftItems } from "@/lib/features/programme/queries/draft";
import { addItems, changeItem, type ItemFields, moveTalk } from "@/lib/features/programme/schema/edits";
import { type PlanItem, patchBetween } from "@/lib/features/programme/schema/plan";
import { db } from "@/lib/platform/db/client";
import { TOPICS } from "./abstracts";
import { AUTHORS, COMMITTEE, PARTS } from "./cast";
import { nth, type Stage } from "./stage";

const ROOMS = [
  { name: "Long Room", seats: 120 },
  { name: "Chart Room", seats: 45 },
];

async function editDraft({ as }: Stage, change: (items: PlanItem[]) => PlanItem[]): Promise<void> {
  const organizer = await as(PARTS.organizer);
  const items = await getDraftItems(organizer);
  await changeDraft(organizer, patchBetween(items, change(items)));
}

/** Rooms, empty sessions and two speakers' limits: all that automatic scheduling needs. */
export async function stageFrame(stage: Stage): Promise<void> {
  const organizer = await stage.as(PARTS.organizer);
  const { startDate, endDate } = organizer.conference;
  const [venue, restaurant] = await listPlaces(organizer);
  const item = (
    kind: ItemFields["kind"],
    title: string,
    date: string,
    start: string,
    end: string | null,
    more: Partial<ItemFields> = {},
  ): ItemFields => ({
    ...{ kind, title, date, start, end, number: null, placeId: null, room: "", chairId: null, isPinned: false },
    ...more,
  });
  const sessions = [startDate, endDate].flatMap((date) =>
    ROOMS.map(({ name }) => item("session", "Session", date, "10:00", "11:00", { room: name })),
  );
  await saveRooms(organizer, { rooms: ROOMS });
  await editDraft(stage, (items) =>
    addItems(items, [
      item("opening", "Welcome", startDate, "09:30", "10:00", { placeId: venue?.id ?? null }),
      ...sessions,
      ...[startDate, endDate].map((date) => item("break", "Coffee", date, "11:00", "11:30")),
      item("meeting", "Open problems", startDate, "11:30", "13:00", { placeId: venue?.id ?? null }),
      item("social", "Conference dinner", startDate, "20:30", null, { placeId: restaurant?.id ?? null }),
      item("closing", "Closing remarks", endDate, "11:30", "12:00", { placeId: venue?.id ?? null }),
    ]),
  );
  const [late, remote] = [await stage.as(nth(AUTHORS, 2)), await stage.as(nth(AUTHORS, 3))];
  await saveAvailability(late, nth(late.personIds, 0), { days: [{ date: startDate, away: true }] });
  await saveAvailability(remote, nth(remote.personIds, 0), { remoteZone: "Asia/Tokyo" });
}

/** A session for each topic, published, and then published again with two talks in another order. */
export async function stageProgramme(stage: Stage): Promise<void> {
  await stageFrame(stage);
  const organizer = await stage.as(PARTS.organizer);
  const chairs = await Promise.all([...COMMITTEE, PARTS.reviewer].map(stage.as));
  const talks = await db().submission.findMany({
    where: { conferenceId: organizer.conference.id },
    include: { topics: { include: { topic: true } } },
    orderBy: { number: "asc" },
  });
  const on = (title: string): PlanItem["talks"] =>
    talks
      .filter(({ topics, releasedDecision }) => releasedDecision === "accepted" && topics[0]?.topic.name === title)
      .map(({ id }) => ({ id, minutes: null }));
  await editDraft(stage, (items) =>
    items
      .filter(({ kind }) => kind === "session")
      .reduce(
        (all, { id }, index) =>
          changeItem(all, id, {
            title: nth(TOPICS, index),
            number: index + 1,
            talks: on(nth(TOPICS, index)),
            chairId: nth(nth(chairs, index).personIds, 0),
          }),
        items,
      ),
  );
  await releaseProgramme(organizer, { name: "First version", notify: true });
  await editDraft(stage, (items) => {
    const last = items.findLast((item) => item.talks.length > 1);
    return last ? moveTalk(items, nth(last.talks, 1).id, { itemId: last.id, beforeId: nth(last.talks, 0).id }) : items;
  });
  await releaseProgramme(organizer, { name: "Final programme", notify: true });
}
