import { groupBy } from "@/lib/core/text/group-by";
import type { Absence, Facts, PlanItem } from "./plan";
import { type Interval, intervalOf, overlap, timesOf } from "./timing";

export type WarningKind =
  | "twoPlaces"
  | "unavailable"
  | "roomTwice"
  | "overrun"
  | "withdrawn"
  | "posterAmongTalks"
  | "talkAmongPosters"
  | "unregistered"
  | "outsideDays";
export type Warning = { kind: WarningKind; itemId: string; talkId?: string; values: Record<string, string | number> };

/** A time at which someone must be in an item, to speak or to chair. */
export type Duty = Interval & { personId: string; item: PlanItem; talkId?: string };

export function dutiesIn(items: PlanItem[], facts: Facts): Duty[] {
  return items.flatMap((item) => {
    const { from, to, talks } = timesOf(item, facts);
    const speaking = talks.flatMap((slot) => {
      const talk = facts.talks[slot.id];
      return talk && !talk.isGone
        ? talk.presenterIds.map((personId) => ({ from: slot.from, to: slot.to, personId, item, talkId: slot.id }))
        : [];
    });
    return item.chairId ? [{ from, to, personId: item.chairId, item }, ...speaking] : speaking;
  });
}

const absenceTimes = new WeakMap<Absence, Interval>();

export function isAway(personId: string, during: Interval, facts: Facts): boolean {
  return (facts.people[personId]?.absences ?? []).some((absence) => {
    const interval = absenceTimes.get(absence) ?? intervalOf(absence, facts.timeZone);
    absenceTimes.set(absence, interval);
    return overlap(interval, during);
  });
}

function aboutPeople(items: PlanItem[], facts: Facts): Warning[] {
  return [...groupBy(dutiesIn(items, facts), ({ personId }) => personId)].flatMap(([personId, duties]) => {
    const name = facts.people[personId]?.name ?? "";
    return duties.flatMap((duty): Warning[] => {
      const place = { itemId: duty.item.id, talkId: duty.talkId };
      const other = duties.find((candidate) => candidate.item !== duty.item && overlap(candidate, duty));
      return [
        ...(other ? [{ kind: "twoPlaces" as const, ...place, values: { name, other: other.item.title } }] : []),
        ...(isAway(personId, duty, facts) ? [{ kind: "unavailable" as const, ...place, values: { name } }] : []),
      ];
    });
  });
}

function aboutRooms(items: PlanItem[], facts: Facts): Warning[] {
  return [
    ...groupBy(
      items.filter(({ room }) => room),
      ({ room }) => room,
    ).values(),
  ].flatMap((inRoom) =>
    inRoom.flatMap((item): Warning[] => {
      const isSamePlace = ({ placeId }: PlanItem): boolean => !placeId || !item.placeId || placeId === item.placeId;
      const other = inRoom.find(
        (candidate) =>
          candidate !== item && isSamePlace(candidate) && overlap(timesOf(candidate, facts), timesOf(item, facts)),
      );
      return other ? [{ kind: "roomTwice", itemId: item.id, values: { room: item.room, other: other.title } }] : [];
    }),
  );
}

/** As when a decision is corrected after the submission got its slot. */
function misplacement({ kind }: PlanItem, { format }: Facts["talks"][string]): WarningKind | null {
  if ((kind === "posters") === (format === "poster")) return null;
  return format === "poster" ? "posterAmongTalks" : "talkAmongPosters";
}

function aboutItem(item: PlanItem, facts: Facts): Warning[] {
  const itemId = item.id;
  const spare = timesOf(item, facts).spareMinutes ?? 0;
  const warnings: Warning[] = spare < 0 ? [{ kind: "overrun", itemId, values: { minutes: -spare } }] : [];
  if (!facts.days.includes(item.date)) warnings.push({ kind: "outsideDays", itemId, values: {} });
  for (const { id: talkId } of item.talks) {
    const presenters = facts.talks[talkId]?.presenterIds.map((id) => facts.people[id]) ?? [];
    const talk = facts.talks[talkId];
    const misplaced = talk && !talk.isGone && misplacement(item, talk);
    if (misplaced) warnings.push({ kind: misplaced, itemId, talkId, values: { title: talk.title } });
    if (talk?.isGone)
      warnings.push({
        kind: "withdrawn",
        itemId,
        talkId,
        values: { title: talk.title, name: presenters[0]?.name ?? "" },
      });
    else if (facts.expectsRegistration && !presenters.some((person) => person?.isRegistered)) {
      warnings.push({ kind: "unregistered", itemId, talkId, values: { name: presenters[0]?.name ?? "" } });
    }
  }
  return warnings;
}

/** The gravest first. */
export function findWarnings(items: PlanItem[], facts: Facts): Warning[] {
  const all = [
    ...aboutPeople(items, facts),
    ...aboutRooms(items, facts),
    ...items.flatMap((item) => aboutItem(item, facts)),
  ];
  return [...all.filter(({ kind }) => kind !== "unregistered"), ...all.filter(({ kind }) => kind === "unregistered")];
}
