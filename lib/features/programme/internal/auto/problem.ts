// Forms the sessions, and states the problem of placing them.

import { notPossible } from "@/lib/core/errors/refusal";
import { regroup } from "@/lib/core/solvers/grouping";
import { Random } from "@/lib/core/solvers/random";
import { DoesNotFit, firstLayout } from "@/lib/core/solvers/schedule/first-layout";
import type { Layout, Problem } from "@/lib/core/solvers/schedule/problem";
import { groupBy } from "@/lib/core/text/group-by";
import type { Facts } from "@/lib/features/programme/schema/plan";
import type { ScheduleMode } from "@/lib/platform/db/client";
import type { Frame } from "./frame";
import { likenessOf } from "./likeness";
import { blockCosts, COSTS, type Movable, pairCosts } from "./wishes";

export type Request = {
  mode: ScheduleMode;
  talks: Movable[];
  frame: Frame;
  facts: Facts;
  starLists: string[][];
  seed: number;
};

/** The track of talks that have none, or whose own is too small for a block to itself. */
const POOL = "";

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

function checkRoom({ talks, frame }: Request): void {
  const lengths = frame.blocks.map((block) => block?.minutes ?? 0);
  const [needed, offered] = [
    talks.reduce((sum, { minutes }) => sum + minutes, 0),
    lengths.reduce((sum, minutes) => sum + minutes, 0),
  ];
  const overlong = talks.find(({ minutes }) => minutes > Math.max(...lengths));
  if (talks.length === 0) throw notPossible("programme.auto.causes.noTalks");
  if (offered === 0) throw notPossible("programme.auto.causes.noBlocks");
  if (overlong)
    throw notPossible("programme.auto.causes.overlong", { title: overlong.title, minutes: overlong.minutes });
  if (needed > offered) throw notPossible("programme.auto.causes.tooLittleTime", { needed, offered });
}

/** Sessions that exist stay together, so one that mixes tracks goes into the pool. A repair respects no track. */
function poolsOf({ mode, talks }: Request): string[] {
  const byHome = groupBy(talks, ({ homeId }) => homeId);
  const isMixed = ({ homeId, track }: Movable): boolean =>
    homeId !== null && (byHome.get(homeId) ?? []).some((other) => other.track !== track);
  return talks.map((talk) => (mode === "repair" || (mode === "place" && isMixed(talk)) ? POOL : talk.track));
}

/** Where the talks are now, as far as they fit. */
function presentLayout({ talks, frame }: Request): Layout {
  const byHome = groupBy(talks.keys(), (at) => talks[at]?.homeId);
  return frame.blocks.map((block) => {
    let used = 0;
    const fits = (at: number): boolean => {
      used += talks[at]?.minutes ?? 0;
      return used <= (block?.minutes ?? 0);
    };
    return { talks: block ? (byHome.get(block.item.id) ?? []).filter(fits) : [], lead: 0 };
  });
}

/** A problem with no costs yet, and a layout that fits. While tracks cannot each have blocks of their own, the smallest joins the pool. */
function fitTracks(request: Request, random: Random): Problem & { start: Layout } {
  const { talks, frame, mode } = request;
  const { roomsPerTrack, parallelTrack, splitTrack, order } = COSTS;
  const unit = talks.reduce((common, { minutes }) => divisor(common, minutes), 0) || 1;
  const none = new Float64Array(frame.blocks.length);
  for (let pools = poolsOf(request); ; ) {
    const names = [...new Set(pools)];
    const problem: Problem = {
      ...{
        periods: frame.periods,
        rooms: frame.rooms,
        talkPairs: [],
        trackPairs: [],
        weights: { roomsPerTrack, parallelTrack, splitTrack, order },
      },
      capacity: Int32Array.from(frame.blocks, (block) => Math.floor((block?.minutes ?? 0) / unit)),
      tracks: names.map((name) => ({ cost: none, isLoose: name === POOL })),
      talks: talks.map(({ minutes }, at) => ({
        track: names.indexOf(pools[at] ?? POOL),
        slots: Math.max(1, minutes / unit),
        order: 0,
        cost: none,
      })),
      start: mode === "fresh" ? undefined : presentLayout(request),
    };
    try {
      return { ...problem, start: firstLayout(problem, random) };
    } catch (error) {
      if (!(error instanceof DoesNotFit)) throw error;
      const bySize = [
        ...groupBy(
          pools.filter((name) => name !== POOL),
          (name) => name,
        ),
      ].sort(([, a], [, b]) => a.length - b.length);
      if (bySize.length === 0) throw notPossible("programme.auto.causes.lengths");
      const merged = bySize.slice(0, Math.ceil(bySize.length / 4)).map(([name]) => name);
      pools = pools.map((name) => (merged.includes(name) ? POOL : name));
    }
  }
}

/** Within each track, trades talks between its blocks until those in one block are as alike as they can be. */
function formSessions(problem: Problem & { start: Layout }, likeness: Float64Array[], random: Random): Layout {
  const layout = problem.start.map((cell) => ({ ...cell }));
  const used = [...layout.entries()].filter(([, { talks }]) => talks.length > 0);
  for (const cells of groupBy(used, ([, { talks }]) => problem.talks[talks[0] ?? 0]?.track).values()) {
    const bins = cells.map(([cell, { talks }]) => ({ items: talks, capacity: problem.capacity[cell] ?? 0 }));
    const formed = regroup(bins, (talk) => problem.talks[talk]?.slots ?? 0, likeness, random);
    for (const [at, [, cell]] of cells.entries()) cell.talks = formed[at] ?? [];
  }
  return layout;
}

/** `request.talks` are in their present order. */
export function buildProblem(request: Request): Problem {
  checkRoom(request);
  const { mode, talks, frame, facts, starLists } = request;
  const random = new Random(request.seed);
  const problem = fitTracks(request, random);
  const likeness = likenessOf(talks.map(({ subject }) => subject));
  const start = mode === "fresh" ? formSessions(problem, likeness, random) : problem.start;
  const present = groupBy(talks.keys(), (at) => talks[at]?.homeId);
  const sessions =
    mode === "fresh"
      ? start.map((cell) => cell.talks)
      : mode === "place"
        ? [...present].flatMap(([home, members]) => (home ? [members] : []))
        : [];
  const talkPairs = pairCosts(talks, sessions, likeness, starLists);

  const costs = blockCosts(talks, frame, facts, starLists);
  const places = new Map<number, number>();
  const specs = problem.talks.map((spec, at) => {
    const { cost = spec.cost, banned } = costs[at] ?? {};
    const homeId = talks[at]?.homeId;
    for (const [cell, block] of mode === "repair" ? frame.blocks.entries() : []) {
      const neighbours = present.get(block?.item.id) ?? [];
      const kinship =
        neighbours.reduce((sum, other) => sum + (likeness[at]?.[other] ?? 0), 0) / (neighbours.length || 1);
      if (block?.item.id !== homeId)
        cost[cell] =
          (cost[cell] ?? 0) + (homeId ? COSTS.moved : 0) + Math.round(COSTS.parted * Math.max(0, 1 - kinship));
    }
    const keepsOrder = mode === "place" && homeId && !problem.tracks[spec.track]?.isLoose;
    if (keepsOrder) places.set(spec.track, (places.get(spec.track) ?? 0) + 1);
    return { ...spec, cost, banned, order: keepsOrder ? (places.get(spec.track) ?? 0) : 0 };
  });
  // A talk that has no session yet is drawn to the one it is most like.
  for (const a of mode === "place" ? (present.get(null) ?? []) : []) {
    const row = likeness[a] as Float64Array;
    const closest = [...row.keys()]
      .filter((b) => b !== a)
      .sort((b, c) => (row[c] ?? 0) - (row[b] ?? 0))
      .slice(0, 4);
    talkPairs.push(
      ...closest.map((b) => ({
        a,
        b,
        isClash: false,
        perPeriod: 0,
        perSlot: 0,
        apart: Math.round(COSTS.parted * (row[b] ?? 0)),
      })),
    );
  }
  const stuck = talks.find((_, at) =>
    frame.blocks.every(
      (block, cell) => (block?.minutes ?? 0) < (talks[at]?.minutes ?? 0) || !block || specs[at]?.banned?.[cell],
    ),
  );
  if (stuck)
    throw notPossible("programme.auto.causes.neverFree", {
      title: stuck.title,
      name: stuck.presenterIds.map((id) => facts.people[id]?.name).join(", "),
    });
  return { ...problem, start, talks: specs, talkPairs };
}
