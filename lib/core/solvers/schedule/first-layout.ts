// A first layout that merely fits. When cells are scarce that is a packing problem, solved here by trading cells.

import type { Random } from "../random";
import type { Layout, Problem } from "./problem";

/** The talks of `tracks` could not all be given a place. */
export class DoesNotFit extends Error {
  constructor(readonly tracks: number[]) {
    super("the talks do not fit into the cells");
  }
}

const MAX_TRADES = 300_000;

type Share = { track: number; talks: number[]; cells: number[]; unplaced: number };

/** Fills the smallest cell first, each as full as its talks allow. Returns the talks by cell, and the slots left over. */
function pack(
  { talks: specs, capacity }: Problem,
  talks: number[],
  cells: number[],
): { held: Map<number, number[]>; unplaced: number } {
  const length = (talk: number): number => specs[talk]?.slots ?? 0;
  let waiting = talks;
  const held = new Map<number, number[]>();
  for (const cell of cells.toSorted((a, b) => (capacity[a] ?? 0) - (capacity[b] ?? 0))) {
    const size = capacity[cell] ?? 0;
    const ways: (number[] | undefined)[] = [[]];
    for (const talk of waiting) {
      if (ways[size]) break;
      for (let sum = Math.min(size - length(talk), ways.length - 1); sum >= 0; sum--) {
        const way = ways[sum];
        if (way) ways[sum + length(talk)] ??= [...way, talk];
      }
    }
    const fullest = ways.at(-1) ?? [];
    held.set(cell, fullest);
    waiting = waiting.filter((talk) => !fullest.includes(talk));
  }
  return { held, unplaced: waiting.reduce((sum, talk) => sum + length(talk), 0) };
}

/** Keeps each track of `problem.start` that is complete as it is, unless its cells are needed. */
export function firstLayout(problem: Problem, random: Random): Layout {
  const { talks: specs, capacity, start } = problem;
  const shares: Share[] = problem.tracks.map((_, track) => ({ track, talks: [], cells: [], unplaced: 0 }));
  for (const [talk, { track }] of specs.entries()) shares[track]?.talks.push(talk);
  const spare: Share = { track: -1, talks: [], cells: [], unplaced: 0 };
  for (const cell of random.shuffled([...capacity.keys()].filter((index) => capacity[index]))) {
    (shares[specs[start?.[cell]?.talks[0] ?? -1]?.track ?? -1] ?? spare).cells.push(cell);
  }
  const startsWhole = ({ talks, cells }: Share): boolean =>
    cells.reduce((count, cell) => count + (start?.[cell]?.talks.length ?? 0), 0) === talks.length;
  const untouched = new Set(shares.filter(startsWhole));
  const shortfall = (share: Share, cells: number[]): number => pack(problem, share.talks, cells).unplaced;
  for (const share of shares) {
    share.talks.sort((a, b) => (specs[b]?.slots ?? 0) - (specs[a]?.slots ?? 0));
    share.unplaced = untouched.has(share) ? 0 : shortfall(share, share.cells);
  }

  for (let trade = 0; ; trade++) {
    const needy = shares.filter(({ unplaced }) => unplaced > 0);
    if (needy.length === 0) break;
    if (trade === MAX_TRADES) throw new DoesNotFit(needy.map(({ track }) => track));
    // Once the spare cells no longer help, content tracks trade among themselves too, which may free the right one.
    const isStuck = spare.cells.length === 0 || trade > 2 * capacity.length;
    const taker = random.pick(isStuck && random.next() < 0.5 ? shares : needy);
    const giver = spare.cells.length > 0 && (!isStuck || random.next() < 0.3) ? spare : random.pick(shares);
    if (giver === taker || giver.cells.length === 0) continue;
    const some = (cells: number[], most: number): number[] => random.shuffled(cells).slice(0, most);
    const [taken, given] = [
      some(giver.cells, isStuck ? 1 + random.below(2) : 1),
      some(taker.cells, isStuck ? random.below(3) : 0),
    ];
    const takerCells = [...taker.cells.filter((cell) => !given.includes(cell)), ...taken];
    const giverCells = [...giver.cells.filter((cell) => !taken.includes(cell)), ...given];
    const [takerLacks, giverLacks] = [shortfall(taker, takerCells), giver === spare ? 0 : shortfall(giver, giverCells)];
    const gain = taker.unplaced + giver.unplaced - takerLacks - giverLacks;
    if (gain < 0 || (gain === 0 && !isStuck)) continue;
    Object.assign(taker, { cells: takerCells, unplaced: takerLacks });
    Object.assign(giver, { cells: giverCells, unplaced: giverLacks });
    untouched.delete(taker);
    untouched.delete(giver);
  }

  const layout: Layout = Array.from(capacity, () => ({ talks: [], lead: 0 }));
  for (const share of shares) {
    const held = untouched.has(share)
      ? share.cells.map((cell) => [cell, start?.[cell]?.talks ?? []] as const)
      : pack(problem, share.talks, share.cells).held;
    for (const [cell, talks] of held) layout[cell] = { talks, lead: 0 };
  }
  return layout;
}
