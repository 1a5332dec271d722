import type { PairSet } from "./pair-set";
import type { Problem } from "./problem";

/** The pairs that have a score of their own: those of paper p stand from `start[p]` to `start[p + 1]`, best first. */
export type ListedPairs = { start: Int32Array; reviewer: Int32Array; score: Float64Array };

/**
 * Whole-number costs that rank the aims. `priority` outweighs any chain of exchanges, and pays for a review that is
 * missing or a minimum load that is met. One step of score outweighs any difference in load.
 */
export type CostScale = { costOf: (score: number) => number; priority: number };

export function listPairs({ papers, reviewers, defaultScore }: Problem, choosable: PairSet): ListedPairs {
  const eachListed = (visit: (paper: number, reviewer: number, score: number) => void): void => {
    for (const [reviewer, { scores }] of reviewers.entries()) {
      scores.forEach((score, paper) => {
        if (score !== defaultScore && choosable.has(paper, reviewer)) visit(paper, reviewer, score);
      });
    }
  };
  const start = new Int32Array(papers.length + 1);
  eachListed((paper) => {
    start[paper + 1] = (start[paper + 1] ?? 0) + 1;
  });
  for (const paper of papers.keys()) start[paper + 1] = (start[paper + 1] ?? 0) + (start[paper] ?? 0);

  const count = start[papers.length] ?? 0;
  const listed = { start, reviewer: new Int32Array(count), score: new Float64Array(count) };
  const next = start.slice();
  eachListed((paper, reviewer, score) => {
    const at = next[paper] ?? 0;
    next[paper] = at + 1;
    listed.reviewer[at] = reviewer;
    listed.score[at] = score;
  });
  for (const paper of papers.keys()) {
    const [from = 0, to = 0] = [start[paper], start[paper + 1]];
    const [who, scores] = [listed.reviewer.slice(from, to), listed.score.slice(from, to)];
    const order = [...who.keys()].sort((a, b) => (scores[b] ?? 0) - (scores[a] ?? 0));
    for (const [rank, at] of order.entries()) {
      listed.reviewer[from + rank] = who[at] ?? 0;
      listed.score[from + rank] = scores[at] ?? 0;
    }
  }
  return listed;
}

/** Scores keep as many decimals as leave every sum exact in a double. */
export function costScale({ papers, reviewers, defaultScore }: Problem, listed: ListedPairs): CostScale {
  const best = listed.score.reduce((most, score) => Math.max(most, score), defaultScore);
  const range = best - listed.score.reduce((least, score) => Math.min(least, score), defaultScore) || 1;
  const step = reviewers.reduce(
    (most, { maxLoad, otherLoad = 0 }) => Math.max(most, Math.min(maxLoad, papers.length + otherLoad) + 2),
    2,
  );
  const chain = Math.min(papers.length, reviewers.length) + 2;
  const tiers = papers.reduce((most, { reviews }) => Math.max(most, reviews), 0) + 3;
  const levels = Number.MAX_SAFE_INTEGER / (2 * tiers * chain * step);
  const perPoint = 10 ** Math.min(300, Math.floor(Math.log10(levels / range)));
  return {
    costOf: (score) => Math.round((best - score) * perPoint) * step,
    priority: (Math.ceil(range * perPoint) + 1) * step * chain,
  };
}
