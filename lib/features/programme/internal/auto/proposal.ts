import { notPossible } from "@/lib/core/errors/refusal";
import type { Phrase } from "@/lib/core/i18n/translate";
import { closeGaps } from "@/lib/core/solvers/schedule/close-gaps";
import { type Layout, type Problem, placementsOf, type Solution } from "@/lib/core/solvers/schedule/problem";
import { groupBy } from "@/lib/core/text/group-by";
import { changeItem, moveTalk, numberSessions } from "@/lib/features/programme/schema/edits";
import {
  inTimeOrder,
  type Patch,
  type PlanItem,
  patchBetween,
  roomNames,
  unscheduledTalks,
} from "@/lib/features/programme/schema/plan";
import { overlap, timesOf } from "@/lib/features/programme/schema/timing";
import type { Draft } from "@/lib/features/programme/schema/views";
import { dutiesIn, isAway } from "@/lib/features/programme/schema/warnings";
import type { ScheduleMode } from "@/lib/platform/db/client";
import { type Frame, frameOf, isOpenBlock } from "./frame";
import type { Subject } from "./likeness";
import { buildProblem } from "./problem";
import { proposeTitles } from "./titles";
import { describeUnmet } from "./unmet";
import type { Movable } from "./wishes";

/** What a run stores: a change to the draft with what it leaves unmet, or why there can be none. */
export type Outcome = { patch: Patch; moved: number; placed: number; unmet: Phrase[] } | { cause: Phrase };

export type Inputs = Draft & {
  mode: ScheduleMode;
  subjects: Map<string, Subject>;
  starLists: string[][] /** For a block left empty. */;
  blankTitle: string;
  seed?: number;
};

/** Talks in open blocks, in their present order, and then those not yet scheduled. Plenaries are placed by hand. */
function movableTalks({ items, facts, subjects }: Inputs): Movable[] {
  const placed = inTimeOrder(items)
    .filter(isOpenBlock)
    .flatMap((item) => item.talks.map((slot) => ({ ...slot, homeId: item.id })));
  const waiting = unscheduledTalks(items, facts)
    .filter(({ format }) => format === "talk")
    .map(({ id }) => ({ id, minutes: null, homeId: null }));
  return [...placed, ...waiting].flatMap(({ id, minutes, homeId }) => {
    const [talk, subject] = [facts.talks[id], subjects.get(id)];
    return talk && subject && !talk.isGone
      ? [{ ...talk, subject, homeId, ownMinutes: minutes, minutes: minutes ?? talk.minutes }]
      : [];
  });
}

/** A session that merely moved takes its title along; a newly formed one gets a proposed one. */
function fillBlocks(inputs: Inputs, talks: Movable[], { blocks }: Frame, layout: Layout): PlanItem[] {
  const sessions = blocks.flatMap((block, cell) =>
    block
      ? [
          {
            item: block.item,
            members: (layout[cell]?.talks ?? []).toSorted((a, b) => a - b).map((at) => talks[at] as Movable),
          },
        ]
      : [],
  );
  const proposed = proposeTitles(sessions.map(({ members }) => members.map(({ subject }) => subject)));
  return sessions.reduce((items, { item, members }, at) => {
    const [homeId, stayers] =
      [...groupBy(members, (talk) => talk.homeId)].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
    const inherited =
      inputs.mode === "place" && 2 * (stayers?.length ?? 0) >= members.length
        ? inputs.items.find(({ id }) => id === homeId)?.title
        : undefined;
    const keepsOwn = item.talks.length > 0 ? inputs.mode === "repair" : members.length === 0;
    const title = keepsOwn ? item.title : inherited || proposed[at] || inputs.blankTitle;
    // In a repair a newcomer goes last, so that those who stay keep their times if they can.
    const ordered =
      inputs.mode === "repair"
        ? members.toSorted((a, b) => Number(a.homeId !== item.id) - Number(b.homeId !== item.id))
        : members;
    return changeItem(items, item.id, {
      title,
      talks: ordered.map(({ id, ownMinutes }) => ({ id, minutes: ownMinutes })),
    });
  }, inputs.items);
}

/** Each poster goes to the emptiest poster session at which its presenter is free. */
function hangPosters(plan: PlanItem[], { facts }: Inputs): PlanItem[] {
  const duties = groupBy(dutiesIn(plan, facts), ({ personId }) => personId);
  const posters = unscheduledTalks(plan, facts).filter(({ format }) => format === "poster");
  return posters.reduce((items, { id, presenterIds }) => {
    const isFree = (item: PlanItem): boolean =>
      presenterIds.every(
        (personId) =>
          !isAway(personId, timesOf(item, facts), facts) &&
          !duties.get(personId)?.some((duty) => duty.item.id !== item.id && overlap(duty, timesOf(item, facts))),
      );
    const [emptiest] = items
      .filter((item) => item.kind === "posters" && !item.isPinned && isFree(item))
      .sort((a, b) => a.talks.length - b.talks.length);
    if (!emptiest) return items;
    for (const personId of presenterIds)
      duties.set(personId, [
        ...(duties.get(personId) ?? []),
        { ...timesOf(emptiest, facts), personId, item: emptiest },
      ]);
    return moveTalk(items, id, { itemId: emptiest.id });
  }, plan);
}

function blame(problem: Problem, { layout }: Solution, talks: Movable[], { facts }: Inputs): never {
  const at = new Map(placementsOf(problem, layout).map((placement) => [placement.talk, placement]));
  const cellOf = (talk: number): number => (at.get(talk)?.period ?? 0) * problem.rooms + (at.get(talk)?.room ?? 0);
  const clashing = problem.talkPairs
    .filter(({ a, b, isClash }) => isClash && at.get(a)?.period === at.get(b)?.period && cellOf(a) !== cellOf(b))
    .map(({ a }) => a);
  const culprits = talks.filter((_, talk) => clashing.includes(talk) || problem.talks[talk]?.banned?.[cellOf(talk)]);
  throw notPossible("programme.auto.causes.clashes", {
    names: [...new Set(culprits.flatMap(({ presenterIds }) => presenterIds.map((id) => facts.people[id]?.name)))]
      .slice(0, 5)
      .join(", "),
  });
}

/** Throws a refusal that names the cause when no programme can be had. */
export async function propose(inputs: Inputs, solve: (problem: Problem) => Promise<Solution>): Promise<Outcome> {
  const { items, facts, mode, starLists, seed = 1 } = inputs;
  const [talks, frame] = [movableTalks(inputs), frameOf(items, facts)];
  let problem = buildProblem({ mode, talks, frame, facts, starLists, seed });
  let solution = await solve(problem);
  if (solution.violations > 0 && problem.tracks.length > 1) {
    // Keeping tracks apart is a wish, and nobody being in two places is a must.
    problem = {
      ...problem,
      start: solution.layout,
      tracks: [{ cost: new Float64Array(frame.blocks.length), isLoose: true }],
      talks: problem.talks.map((talk) => ({ ...talk, track: 0, order: 0 })),
    };
    solution = await solve(problem);
  }
  if (solution.violations > 0) blame(problem, solution, talks, inputs);
  if (mode === "fresh") solution = closeGaps(problem, solution);

  const filled = hangPosters(fillBlocks(inputs, talks, frame, solution.layout), inputs);
  const plan =
    mode === "repair"
      ? filled
      : numberSessions(filled, roomNames(items, facts.rooms)).map(
          (item) => items.find((own) => own.id === item.id && own.isPinned) ?? item,
        );
  const [before, after] = [items, plan].map(
    (list) => new Map(list.flatMap((item) => item.talks.map(({ id }) => [id, item.id]))),
  );
  const changed = [...(after ?? [])].filter(([id, itemId]) => before?.get(id) !== itemId);
  const moved = changed.filter(([id]) => before?.has(id)).length;
  return {
    patch: patchBetween(items, plan),
    moved,
    placed: changed.length - moved,
    unmet: describeUnmet(plan, facts, starLists),
  };
}
