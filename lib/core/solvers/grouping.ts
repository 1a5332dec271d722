// Shares items out among bins of given sizes, so that those in one bin are as alike as possible.
import type { Random } from "./random";

const MOVES_PER_ITEM = 6000;
const MAX_MOVES = 6_000_000;

/**
 * `bins` must fit to begin with. A bin scores the mean likeness that its items have to the rest of it, summed over them,
 * so that no bin gains by size alone.
 */
export function regroup(
  bins: { items: number[]; capacity: number }[],
  sizeOf: (item: number) => number,
  likeness: Float64Array[],
  random: Random,
): number[][] {
  const affinity = (item: number, items: number[], without: number): number => {
    const row = likeness[item] as Float64Array;
    let sum = 0;
    for (const other of items) if (other !== item && other !== without) sum += row[other] as number;
    return sum;
  };
  const state = bins.map(({ items, capacity }) => ({
    items: items.slice(),
    free: capacity - items.reduce((sum, item) => sum + sizeOf(item), 0),
    pairs: items.reduce((sum, item) => sum + affinity(item, items, -1), 0) / 2,
  }));
  const score = (pairs: number, count: number): number => (count > 1 ? pairs / (count - 1) : 0);
  const all = bins.flatMap(({ items }) => items);
  if (state.length < 2 || all.length < 3) return bins.map(({ items }) => items);

  const typical = all.reduce((sum, item) => sum + affinity(item, all, -1), 0) / all.length ** 2 || 1;
  const moves = Math.min(MAX_MOVES, MOVES_PER_ITEM * all.length);
  for (let move = 0; move < moves; move++) {
    const [a, b] = [random.pick(state), random.pick(state)];
    if (a === b || a.items.length === 0) continue;
    // One place past the end stands for no item, which makes the swap a move.
    const [here, there] = [random.below(a.items.length), random.below(b.items.length + 1)];
    const [leaving, coming = -1] = [a.items[here] as number, b.items[there]];
    const growth = sizeOf(leaving) - (coming < 0 ? 0 : sizeOf(coming));
    if (growth > b.free || -growth > a.free) continue;
    const pairsA = a.pairs - affinity(leaving, a.items, -1) + (coming < 0 ? 0 : affinity(coming, a.items, leaving));
    const pairsB = b.pairs + affinity(leaving, b.items, coming) - (coming < 0 ? 0 : affinity(coming, b.items, -1));
    const handed = coming < 0 ? 1 : 0;
    const gain =
      score(pairsA, a.items.length - handed) +
      score(pairsB, b.items.length + handed) -
      score(a.pairs, a.items.length) -
      score(b.pairs, b.items.length);
    if (gain < 0 && random.next() > Math.exp(gain / (typical * 0.01 ** (move / moves)))) continue;
    a.items.splice(here, 1, ...(coming < 0 ? [] : [coming]));
    b.items[there] = leaving;
    Object.assign(a, { pairs: pairsA, free: a.free + growth });
    Object.assign(b, { pairs: pairsB, free: b.free - growth });
  }
  return state.map(({ items }) => items);
}
