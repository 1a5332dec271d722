import type { PairSet } from "./pair-set";
import { loadsOf, type Panels, type Problem } from "./problem";

/**
 * Why no assignment can meet a request, by ids.
 * - `eligible`: the papers have fewer possible reviewers than they need.
 * - `capacity`: the papers compete for the reviewers, who are all at their maximum load.
 * - `minLoad`: there are too few reviews that the reviewers could take.
 * - `pinned`: more is pinned to the reviewers than their maximum load.
 */
export type Bottleneck = {
  kind: "eligible" | "capacity" | "minLoad" | "pinned";
  papers: string[];
  reviewers: string[];
  /** The number of reviews by which the request is missed. */
  gap: number;
};

/** `panels` must hold as many reviews as can be placed. */
export function findBottlenecks(problem: Problem, choosable: PairSet, panels: Panels): Bottleneck[] {
  const { papers, reviewers } = problem;
  const loads = loadsOf(problem, panels);
  const everyone = [...reviewers.keys()];
  const couldJoin = (paper: number, reviewer: number): boolean =>
    choosable.has(paper, reviewer) && !panels[paper]?.includes(reviewer);
  const missing = (paper: number): number => (papers[paper]?.reviews ?? 0) - (panels[paper]?.length ?? 0);
  const below = (reviewer: number): number => (reviewers[reviewer]?.minLoad ?? 0) - (loads[reviewer] ?? 0);
  const above = (reviewer: number): number =>
    (loads[reviewer] ?? 0) - Math.max(reviewers[reviewer]?.maxLoad ?? 0, reviewers[reviewer]?.otherLoad ?? 0);
  const sum = (items: number[], of: (item: number) => number): number =>
    items.reduce((total, item) => total + of(item), 0);

  const short = [...papers.keys()].filter((paper) => missing(paper) > 0);
  const exhausted = new Set(short.filter((paper) => !everyone.some((reviewer) => couldJoin(paper, reviewer))));
  const waiting = short.filter((paper) => !exhausted.has(paper));

  // All that a waiting paper can reach by exchanges: the tight side of a minimum cut.
  const held: number[][] = reviewers.map(() => []);
  for (const [paper, panel] of panels.entries()) {
    for (const reviewer of panel) if (choosable.has(paper, reviewer)) held[reviewer]?.push(paper);
  }
  const competing = new Set(waiting);
  const unreached = new Set(everyone);
  for (const paper of competing) {
    for (const reviewer of unreached) {
      if (!couldJoin(paper, reviewer)) continue;
      unreached.delete(reviewer);
      for (const rival of held[reviewer] ?? []) competing.add(rival);
    }
  }

  const idle = everyone.filter((reviewer) => below(reviewer) > 0);
  const overloaded = everyone.filter((reviewer) => above(reviewer) > 0);
  const found: [Bottleneck["kind"], number[], number[], number][] = [
    ["eligible", [...exhausted], [], sum([...exhausted], missing)],
    ["capacity", [...competing], everyone.filter((reviewer) => !unreached.has(reviewer)), sum(waiting, missing)],
    ["minLoad", [], idle, sum(idle, below)],
    ["pinned", [], overloaded, sum(overloaded, above)],
  ];
  return found
    .filter(([, , , gap]) => gap > 0)
    .map(([kind, whichPapers, whichReviewers, gap]) => ({
      kind,
      gap,
      papers: whichPapers.sort((a, b) => a - b).flatMap((paper) => papers[paper]?.id ?? []),
      reviewers: whichReviewers.flatMap((reviewer) => reviewers[reviewer]?.id ?? []),
    }));
}
