import { Board } from "./board";
import { isBetter, type Problem, type Solution } from "./problem";

const TRIES_PER_GAP = 8;

/** Moves whole cells into earlier empty ones where that costs nothing, so that the spare ones are the last room's latest. */
export function closeGaps(problem: Problem, solution: Solution): Solution {
  const { periods, rooms, capacity, talks } = problem;
  const board = new Board(problem);
  const cells = Array.from({ length: periods * rooms }, (_, at) => (at % periods) * rooms + Math.floor(at / periods));
  let best = solution;
  for (const [rank, gap] of cells.entries()) {
    const { layout } = best;
    if (layout[gap]?.talks.length) continue;
    const fitting = cells.slice(rank + 1).filter((cell) => {
      const slots = layout[cell]?.talks.reduce((sum, talk) => sum + (talks[talk]?.slots ?? 0), 0) ?? 0;
      return slots > 0 && slots <= (capacity[gap] ?? 0);
    });
    for (const from of fitting.reverse().slice(0, TRIES_PER_GAP)) {
      board.load(layout.with(gap, { talks: layout[from]?.talks ?? [], lead: 0 }).with(from, { talks: [], lead: 0 }));
      if (isBetter(best, board)) continue;
      best = board.solution();
      break;
    }
  }
  return best;
}
