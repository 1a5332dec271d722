// Why a problem file has no answer, in its own names.

import { DoesNotFit } from "./first-layout";
import { type Layout, type Problem, placementsOf } from "./problem";
import type { ProblemFile } from "./problem-file";

const SHOWN = 3;

export function explainMisfit({ talks, tracks, periods, rooms }: ProblemFile, error: unknown): unknown {
  if (!(error instanceof DoesNotFit)) return error;
  const total = (list: { slots: number }[]): number => list.reduce((sum, { slots }) => sum + slots, 0);
  const longest = periods.reduce((most, { slots }) => Math.max(most, slots), 0);
  const overlong = talks.find(({ slots }) => slots > longest);
  if (overlong)
    return new Error(`talk ${overlong.id} takes ${overlong.slots} slots, and the longest period has ${longest}`);
  const [needed, offered] = [total(talks), total(periods) * rooms.length];
  if (needed > offered) return new Error(`the talks take ${needed} slots, and the rooms offer ${offered}`);
  const names = error.tracks.slice(0, SHOWN).map((track) => tracks[track]?.id);
  return new Error(`a cell holds only one track, and no way was found to leave enough cells for ${names.join(", ")}`);
}

export function explainClashes({ talks }: ProblemFile, problem: Problem, layout: Layout): string {
  const placed = new Map(placementsOf(problem, layout).map((placement) => [placement.talk, placement]));
  const clashes = problem.talkPairs.filter(
    ({ a, b, isClash }) =>
      isClash && placed.get(a)?.period === placed.get(b)?.period && placed.get(a)?.room !== placed.get(b)?.room,
  );
  const named = clashes.slice(0, SHOWN).map(({ a, b }) => `${talks[a]?.id} with ${talks[b]?.id}`);
  return `no schedule without a presenter clash was found; ${clashes.length} remain, such as ${named.join(", ")}`;
}
