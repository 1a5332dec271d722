// What a plan leaves to be wished, and why.

import type { Phrase } from "@/lib/core/i18n/translate";
import { groupBy } from "@/lib/core/text/group-by";
import { type Facts, type PlanItem, unscheduledTalks } from "@/lib/features/programme/schema/plan";
import { overlap, timesOf } from "@/lib/features/programme/schema/timing";
import { dutiesIn, findWarnings } from "@/lib/features/programme/schema/warnings";
import { isOpenBlock } from "./frame";
import { hourCost, starredPairs } from "./wishes";

function aboutTracks(items: PlanItem[], facts: Facts): Phrase[] {
  const sessions = items.filter(({ kind, talks }) => kind === "session" && talks.length > 0);
  const tracksIn = ({ talks }: PlanItem): string[] => [
    ...new Set(talks.flatMap(({ id }) => facts.talks[id]?.track || [])),
  ];
  const byTrack = groupBy(
    sessions.flatMap((item) => tracksIn(item).map((track) => ({ track, item }))),
    ({ track }) => track,
  );
  const mixed = sessions.filter((item) => tracksIn(item).length > 1).length;
  const phrases = [...byTrack].flatMap(([track, own]): Phrase[] => {
    const isParallel = own.some((a) =>
      own.some((b) => a !== b && overlap(timesOf(a.item, facts), timesOf(b.item, facts))),
    );
    const rooms = new Set(own.map(({ item }) => item.room)).size;
    return isParallel
      ? [{ key: "programme.auto.unmet.parallel", values: { track } }]
      : rooms > 1
        ? [{ key: "programme.auto.unmet.rooms", values: { track, rooms } }]
        : [];
  });
  return mixed > 0 ? [{ key: "programme.auto.unmet.mixed", values: { count: mixed } }, ...phrases] : phrases;
}

function starredClashes(items: PlanItem[], facts: Facts, starLists: string[][]): number {
  const slots = items.flatMap((item) => timesOf(item, facts).talks.map((slot) => ({ ...slot, item })));
  return [...starredPairs(slots, starLists).keys()].filter((key) => {
    const [a, b] = [slots[Math.floor(key / slots.length)], slots[key % slots.length]];
    return a && b && a.item !== b.item && overlap(a, b);
  }).length;
}

export function describeUnmet(items: PlanItem[], facts: Facts, starLists: string[][]): Phrase[] {
  const waiting = unscheduledTalks(items, facts);
  const counts = {
    warnings: findWarnings(items, facts).filter(({ kind }) => kind !== "unregistered").length,
    invited: waiting.filter(({ format }) => format === "invited").length,
    posters: waiting.filter(({ format }) => format === "poster").length,
    empty: items.filter((item) => isOpenBlock(item) && item.talks.length === 0).length,
    starred: starredClashes(items, facts, starLists),
  };
  const atOddHours = dutiesIn(items, facts).flatMap((duty): Phrase[] => {
    const { name = "", remoteZone } = facts.people[duty.personId] ?? {};
    return duty.talkId && remoteZone && hourCost(duty, remoteZone) > 0
      ? [{ key: "programme.auto.unmet.hour", values: { name, zone: remoteZone } }]
      : [];
  });
  const counted = (Object.keys(counts) as (keyof typeof counts)[]).flatMap((name): Phrase[] =>
    counts[name] > 0 ? [{ key: `programme.auto.unmet.${name}`, values: { count: counts[name] } }] : [],
  );
  return [...counted, ...atOddHours, ...aboutTracks(items, facts)];
}
