// Raising the worst paper's score as far as possible is NP-hard, so this is a local search. From the optimum, the
// worst-served paper trades a reviewer for a better one, by the cheapest chain of exchanges that leaves every other
// paper above where that one stood.

import { MinHeap } from "../heap";
import type { ListedPairs } from "./costs";
import type { PairSet } from "./pair-set";
import { loadsOf, type Panels, type Problem, panelScore, scoreOf } from "./problem";

const TOLERANCE = 1e-9;
/** Once the very worst cannot rise, the lifting goes on through this share of the papers. */
const LIFTED_SHARE = 0.1;

/** `paper` goes to `to`, from the reviewer of the step before. */
type Step = { to: number; paper: number; before: Step | null; loss: number };

class Lifter {
  readonly scores: number[];
  private readonly loads: Int32Array;
  private readonly movable: Set<number>[];

  constructor(
    private readonly problem: Problem,
    private readonly choosable: PairSet,
    private readonly listed: ListedPairs,
    private readonly panels: Panels,
  ) {
    this.scores = panels.map((panel, paper) => panelScore(problem, paper, panel));
    this.loads = loadsOf(problem, panels);
    this.movable = problem.reviewers.map(() => new Set());
    for (const [paper, panel] of panels.entries()) {
      for (const reviewer of panel) if (choosable.has(paper, reviewer)) this.movable[reviewer]?.add(paper);
    }
  }

  /** Returns the papers whose reviewers changed: none, if the paper cannot be lifted. */
  lift(paper: number): number[] {
    const weakestFirst = (this.panels[paper] ?? [])
      .filter((reviewer) => this.choosable.has(paper, reviewer))
      .sort((a, b) => scoreOf(this.problem, paper, a) - scoreOf(this.problem, paper, b));
    for (const leaving of weakestFirst) {
      const changed: number[] = [];
      for (let step = this.findChain(paper, leaving); step; step = step.before) {
        this.move(step.paper, step.before?.to ?? leaving, step.to);
        changed.push(step.paper);
      }
      if (changed.length > 0) return changed;
    }
    return [];
  }

  private findChain(lifted: number, leaving: number): Step | null {
    const { problem, listed, loads } = this;
    const floor = (this.scores[lifted] ?? 0) + TOLERANCE;
    const mayLeave = (loads[leaving] ?? 0) > (problem.reviewers[leaving]?.minLoad ?? 0);
    const ends = new Set([leaving]);
    for (const [reviewer, { maxLoad }] of problem.reviewers.entries()) {
      if (mayLeave && (loads[reviewer] ?? 0) < maxLoad) ends.add(reviewer);
    }
    const best = new Map<number, Step>();
    const heap = new MinHeap();

    const handOn = (paper: number, before: Step | null): void => {
      const present = scoreOf(problem, paper, before?.to ?? leaving);
      const needed = present + (before ? Math.min(0, floor - (this.scores[paper] ?? 0)) : 2 * TOLERANCE);
      const offer = (to: number, score: number): boolean => {
        if (!this.choosable.has(paper, to) || this.panels[paper]?.includes(to)) return false;
        const loss = before ? before.loss + Math.max(0, present - score) : present - score;
        if (loss < (best.get(to)?.loss ?? Number.POSITIVE_INFINITY)) {
          best.set(to, { to, paper, before, loss });
          heap.push(loss, to);
        }
        return true;
      };
      for (let pair = listed.start[paper] ?? 0; pair < (listed.start[paper + 1] ?? 0); pair++) {
        if ((listed.score[pair] ?? 0) < needed) break;
        offer(listed.reviewer[pair] ?? 0, listed.score[pair] ?? 0);
      }
      if (problem.defaultScore < needed) return;
      for (const to of before ? ends : problem.reviewers.keys()) {
        if (scoreOf(problem, paper, to) === problem.defaultScore && offer(to, problem.defaultScore) && before) break;
      }
    };

    handOn(lifted, null);
    while (heap.size > 0) {
      const loss = heap.leastKey;
      const step = best.get(heap.pop());
      if (!step || step.loss < loss) continue;
      if (ends.has(step.to)) return step;
      const onChain = new Set<number>();
      for (let earlier: Step | null = step; earlier; earlier = earlier.before) onChain.add(earlier.paper);
      for (const paper of this.movable[step.to] ?? []) if (!onChain.has(paper)) handOn(paper, step);
    }
    return null;
  }

  private move(paper: number, from: number, to: number): void {
    const panel = (this.panels[paper] ?? []).map((reviewer) => (reviewer === from ? to : reviewer));
    this.panels[paper] = panel;
    this.scores[paper] = panelScore(this.problem, paper, panel);
    this.movable[from]?.delete(paper);
    this.movable[to]?.add(paper);
    this.loads[from] = (this.loads[from] ?? 0) - 1;
    this.loads[to] = (this.loads[to] ?? 0) + 1;
  }
}

/** Changes `panels` in place. Every limit still holds, and the worst paper never gets worse. */
export function liftWorstServed(
  problem: Problem,
  choosable: PairSet,
  listed: ListedPairs,
  panels: Panels,
  seconds: number,
): void {
  const deadline = performance.now() + seconds * 1000;
  const lifter = new Lifter(problem, choosable, listed, panels);
  const { scores } = lifter;
  const enough = scores.toSorted((a, b) => a - b)[Math.floor(scores.length * LIFTED_SHARE)] ?? 0;
  // One paper's lift can free the way for another that was stuck, so passes repeat until one changes nothing.
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    const queue = new MinHeap();
    for (const [paper, score] of scores.entries()) queue.push(score, paper);
    let worstStuck = Number.POSITIVE_INFINITY;
    while (queue.size > 0 && queue.leastKey <= Math.max(enough, worstStuck) && performance.now() < deadline) {
      const score = queue.leastKey;
      const paper = queue.pop();
      if (score !== scores[paper]) continue;
      const changed = lifter.lift(paper);
      if (changed.length === 0) worstStuck = Math.min(worstStuck, score);
      else hasChanged = true;
      for (const other of changed) queue.push(scores[other] ?? 0, other);
    }
  }
}
