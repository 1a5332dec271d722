import { type Bottleneck, findBottlenecks } from "./bottlenecks";
import { listPairs } from "./costs";
import { liftWorstServed } from "./fairness";
import { findOptimum } from "./optimum";
import { choosablePairs } from "./pair-set";
import { type Panels, type Problem, panelScore } from "./problem";

export type SolveOptions = {
  /** Gives up some of the total to lift the worst-served papers. */
  fair?: boolean;
  /** How long the lifting may take. The optimum is always found in full. */
  seconds?: number;
};

export type Solution = {
  assignments: { paper: string; reviewer: string }[];
  total: number;
  /** The highest total that there is; above `total` only in fair mode. */
  optimum: number;
  worstPaper: number;
  /** Empty when the request is met. Otherwise the assignments are the best partial answer. */
  bottlenecks: Bottleneck[];
};

const tidy = (value: number): number => Number(value.toPrecision(13));

function measure(problem: Problem, panels: Panels): { total: number; worstPaper: number } {
  const scores = panels.map((panel, paper) => panelScore(problem, paper, panel));
  return {
    total: tidy(scores.reduce((sum, score) => sum + score, 0)),
    worstPaper: tidy(scores.reduce((least, score) => Math.min(least, score), scores[0] ?? 0)),
  };
}

export function solveAssignment(problem: Problem, { fair = false, seconds = 10 }: SolveOptions = {}): Solution {
  const choosable = choosablePairs(problem);
  const listed = listPairs(problem, choosable);
  const panels = findOptimum(problem, choosable, listed);
  const optimum = measure(problem, panels).total;
  const bottlenecks = findBottlenecks(problem, choosable, panels);
  if (fair) liftWorstServed(problem, choosable, listed, panels, seconds);
  const assignments = problem.papers.flatMap(({ id }, paper) =>
    (panels[paper] ?? []).map((reviewer) => ({ paper: id, reviewer: problem.reviewers[reviewer]?.id ?? "" })),
  );
  return { ...measure(problem, panels), optimum, bottlenecks, assignments };
}
