// Simulated annealing, in rounds. Temperatures follow from the problem's own costs, so there is nothing to tune.

import { Random } from "../random";
import { Board } from "./board";
import { firstLayout } from "./first-layout";
import { Moves } from "./moves";
import { isBetter, type Problem, type Solution } from "./problem";

export type SearchControl = {
  /** How much of the budget is spent, from 0 to 1. It is asked once for every batch of moves. */
  progress: () => number;
  /** Told of improvements, now and then. */
  report?: (best: Solution) => void;
};

const BATCH = 256;
const REPORT_EVERY = 400;
const FIRST_ROUND = 0.04;
const LAST_ROUND = 0.08;
const MAX_ROUNDS = 12;
const MOVES_PER_TALK = 15_000;

function smallestCost({ weights, talks, tracks, talkPairs, trackPairs }: Problem): number {
  let smallest = Infinity;
  const lists = [
    Object.values(weights),
    ...tracks.map(({ cost }) => cost),
    ...talks.map(({ cost }) => cost),
    talkPairs.flatMap(({ perPeriod, perSlot, apart = 0 }) => [perPeriod, perSlot, apart]),
    trackPairs.map(({ cost }) => cost),
  ];
  for (const list of lists) for (const cost of list) if (cost > 0 && cost < smallest) smallest = cost;
  return smallest === Infinity ? 1 : smallest;
}

class Annealer {
  best: Solution;
  private readonly board: Board;
  private readonly moves: Moves;
  private readonly random: Random;
  private readonly coldest: number;
  private reported: Solution | undefined;

  constructor(
    problem: Problem,
    seed: number,
    private readonly control: SearchControl,
  ) {
    this.random = new Random(seed);
    this.board = new Board(problem);
    this.moves = new Moves(this.board, this.random);
    this.board.load(firstLayout(problem, this.random));
    this.best = this.board.solution();
    this.coldest = smallestCost(problem) * 0.12;
  }

  run(): void {
    const { board } = this;
    const moves = this.cool(Math.max(board.cost / 20, 10 * this.coldest), FIRST_ROUND);
    // Several short rounds beat one long one, so long as each has moves enough for the problem's size.
    const affordable = Math.floor(moves / FIRST_ROUND / (MOVES_PER_TALK * board.talks.length));
    const rounds = Math.max(1, Math.min(MAX_ROUNDS, affordable));
    for (let round = 1; round <= rounds; round++) {
      // A temperature near the whole cost undoes everything, which every second round is meant to.
      const hottest = Math.max(this.best.cost * (round % 2 ? 0.1 : 1), 15 * this.coldest);
      this.cool(hottest, FIRST_ROUND + (round / rounds) * (1 - FIRST_ROUND - LAST_ROUND));
    }
    board.load(this.best.layout);
    this.cool(Math.max(this.best.cost / 2000, 6 * this.coldest), 1);
  }

  private isDone(): boolean {
    return (
      this.board.talks.length === 0 ||
      (this.best.violations === 0 && this.best.cost < 1e-7) ||
      this.control.progress() >= 1
    );
  }

  /** Returns the number of moves tried. */
  private cool(hottest: number, until: number): number {
    const { board, moves, random, control } = this;
    const from = control.progress();
    let penalty = 10 * hottest;
    let batch = 1;
    for (let now = from; now < until && !this.isDone(); batch++, now = control.progress()) {
      const temperature = hottest * (this.coldest / hottest) ** ((now - from) / (until - from));
      // A clash is let through while it helps, at a price that rises for as long as one remains.
      penalty = Math.min(1e13, Math.max(6 * temperature, penalty * (board.violations > 0 ? 1.05 : 0.995)));
      moves.relocation.violationCost = penalty;
      for (let step = 0; step < BATCH; step++) {
        const { cost, violations } = board;
        if (!moves.attempt()) {
          board.undo();
          continue;
        }
        board.commit();
        const rise = board.cost - cost + penalty * (board.violations - violations);
        if (rise > 0 && (rise > 20 * temperature || random.next() > Math.exp(-rise / temperature))) {
          board.undo();
          continue;
        }
        board.keep();
        if (isBetter(board, this.best)) this.best = board.solution();
      }
      if (batch % REPORT_EVERY === 1) this.report();
    }
    this.report();
    return batch * BATCH;
  }

  private report(): void {
    if (this.reported !== this.best) this.control.report?.(this.best);
    this.reported = this.best;
  }
}

/** Throws `DoesNotFit` if the talks cannot be given places at all. */
export function anneal(problem: Problem, seed: number, control: SearchControl): Solution {
  const annealer = new Annealer(problem, seed, control);
  annealer.run();
  return annealer.best;
}
