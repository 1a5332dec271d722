// What a good programme is, as costs for the solver. They are fixed: organizers steer by pinning, not by numbers.

import type { TalkPair, TalkSpec } from "@/lib/core/solvers/schedule/problem";
import { groupBy } from "@/lib/core/text/group-by";
import { toWallClock } from "@/lib/core/time/wall-clock";
import type { Facts, PlanTalk } from "@/lib/features/programme/schema/plan";
import { overlap } from "@/lib/features/programme/schema/timing";
import { isAway } from "@/lib/features/programme/schema/warnings";
import type { Block, Frame } from "./frame";
import type { Subject } from "./likeness";

/** A talk for the solver to place. */
export type Movable = PlanTalk & { subject: Subject; ownMinutes: number | null; homeId: string | null };

export const COSTS = {
  /** For each two talks of a session that are parted. */
  parted: 25,
  night: 400,
  oddHour: 60,
  /** For the two talks that the most people starred both of; less for the others. */
  starredTogether: 30,
  smallRoom: 20,
  /** Times the likeness of two talks that run at once. */
  alikeAtOnce: 8,
  roomsPerTrack: 10,
  parallelTrack: 40,
  splitTrack: 6,
  order: 4,
  /** In a repair, moving a talk outweighs every wish. */
  moved: 10_000,
};

const RIVALS_PER_TALK = 8;
const STARRED_PAIRS_PER_TALK = 10;

/** 0 between 08:00 and 21:00 in that zone, and more the further into the night the block reaches. */
export function hourCost({ from, to }: Pick<Block, "from" | "to">, zone: string): number {
  const clocks = [from, Math.max(from, to - 1)].map((instant) => toWallClock(new Date(instant), zone).slice(11));
  return clocks.some((clock) => clock < "07:00" || clock >= "23:00")
    ? COSTS.night
    : clocks.some((clock) => clock < "08:00" || clock >= "21:00")
      ? COSTS.oddHour
      : 0;
}

/** A block is banned if a presenter is away or needed elsewhere during any part of it. */
export function blockCosts(
  talks: Movable[],
  { blocks, fixedDuties }: Frame,
  facts: Facts,
  starLists: string[][],
): Pick<TalkSpec, "cost" | "banned">[] {
  const duties = groupBy(fixedDuties, ({ personId }) => personId);
  const stars = groupBy(starLists.flat(), (id) => id);
  const mostStars = Math.max(1, ...talks.map(({ id }) => stars.get(id)?.length ?? 0));
  const mostSeats = Math.max(1, ...facts.rooms.map(({ seats }) => seats ?? 0));
  const smallness = blocks.map(
    (block) => 1 - (facts.rooms.find(({ name }) => name === block?.item.room)?.seats ?? mostSeats) / mostSeats,
  );
  const byZone = new Map<string, number[]>();
  const zoneCosts = (zone: string): number[] =>
    byZone.get(zone) ??
    (byZone
      .set(
        zone,
        blocks.map((block) => (block ? hourCost(block, zone) : 0)),
      )
      .get(zone) as number[]);
  return talks.map(({ id, presenterIds }) => {
    const remote = presenterIds.flatMap((personId) => facts.people[personId]?.remoteZone ?? []).map(zoneCosts);
    const popularity = Math.round((COSTS.smallRoom * (stars.get(id)?.length ?? 0)) / mostStars);
    const isBusy =
      (block: Block) =>
      (personId: string): boolean =>
        isAway(personId, block, facts) ||
        (duties.get(personId) ?? []).some((duty) => duty.item !== block.item && overlap(duty, block));
    return {
      cost: Float64Array.from(blocks, (_, cell) =>
        remote.reduce((sum, costs) => sum + (costs[cell] ?? 0), Math.round(popularity * (smallness[cell] ?? 0))),
      ),
      banned: Uint8Array.from(blocks, (block) => (block && presenterIds.some(isBusy(block)) ? 1 : 0)),
    };
  });
}

/** How many people starred both, by `first * talks + second`. */
export function starredPairs(talks: { id: string }[], starLists: string[][]): Map<number, number> {
  const positions = new Map(talks.map(({ id }, at) => [id, at]));
  const counts = new Map<number, number>();
  for (const list of starLists) {
    // Someone who stars everything says nothing about any pair.
    const own = list.length > 100 ? [] : list.flatMap((id) => positions.get(id) ?? []);
    for (const a of own)
      for (const b of own) if (a < b) counts.set(a * talks.length + b, (counts.get(a * talks.length + b) ?? 0) + 1);
  }
  return counts;
}

/** `sessions` are the talks to keep together. */
export function pairCosts(
  talks: Movable[],
  sessions: number[][],
  likeness: Float64Array[],
  starLists: string[][],
): TalkPair[] {
  const pairs = new Map<number, TalkPair>();
  const pair = (a: number, b: number): TalkPair => {
    const key = Math.min(a, b) * talks.length + Math.max(a, b);
    return pairs.get(key) ?? (pairs.set(key, { a, b, isClash: false, perPeriod: 0, perSlot: 0 }).get(key) as TalkPair);
  };
  const eachPair = (members: number[]): TalkPair[] =>
    members.flatMap((a, at) => members.slice(0, at).map((b) => pair(a, b)));
  const byPresenter = groupBy(
    talks.flatMap(({ presenterIds }, at) => presenterIds.map((id) => ({ id, at }))),
    ({ id }) => id,
  );
  for (const own of byPresenter.values()) for (const shared of eachPair(own.map(({ at }) => at))) shared.isClash = true;
  for (const session of sessions) for (const together of eachPair(session)) together.apart = COSTS.parted;
  for (const [a, row] of likeness.entries()) {
    const rivals = [...row.keys()].filter((b) => b !== a).sort((b, c) => (row[c] ?? 0) - (row[b] ?? 0));
    for (const b of rivals.slice(0, RIVALS_PER_TALK))
      pair(a, b).perPeriod = Math.round(COSTS.alikeAtOnce * (row[b] ?? 0));
  }
  const starred = [...starredPairs(talks, starLists)]
    .sort(([, a], [, b]) => b - a)
    .slice(0, STARRED_PAIRS_PER_TALK * talks.length);
  for (const [key, count] of starred)
    pair(Math.floor(key / talks.length), key % talks.length).perPeriod += Math.ceil(
      (COSTS.starredTogether * count) / (starred[0]?.[1] ?? 1),
    );
  return [...pairs.values()].filter(({ isClash, perPeriod, apart }) => isClash || perPeriod || apart);
}
