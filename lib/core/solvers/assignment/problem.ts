/** Papers and reviewers refer to each other by their positions in the problem's lists. */
export type Paper = { id: string; reviews: number; track?: string | null };

export type Reviewer = {
  id: string;
  minLoad: number;
  maxLoad: number;
  conflicts: number[];
  scores: Map<number, number>;
  /** Papers that stay with this reviewer, whatever the loads, tracks and conflicts say. */
  pinned?: number[];
  /** Reviews outside this problem, which count towards the load. */
  otherLoad?: number;
  /** When there are any, the reviewer takes only papers of these tracks, and papers without a track. */
  tracks?: string[];
};

export type Problem = { defaultScore: number; papers: Paper[]; reviewers: Reviewer[] };

/** For each paper, its reviewers. */
export type Panels = number[][];

export function scoreOf(problem: Problem, paper: number, reviewer: number): number {
  return problem.reviewers[reviewer]?.scores.get(paper) ?? problem.defaultScore;
}

export function panelScore(problem: Problem, paper: number, panel: number[]): number {
  return panel.reduce((sum, reviewer) => sum + scoreOf(problem, paper, reviewer), 0);
}

export function pinnedPanels({ papers, reviewers }: Problem): Panels {
  const panels: Panels = papers.map(() => []);
  for (const [reviewer, { pinned }] of reviewers.entries()) {
    for (const paper of new Set(pinned)) panels[paper]?.push(reviewer);
  }
  return panels;
}

export function loadsOf({ reviewers }: Problem, panels: Panels): Int32Array {
  const loads = Int32Array.from(reviewers, ({ otherLoad = 0 }) => otherLoad);
  for (const panel of panels) for (const reviewer of panel) loads[reviewer] = (loads[reviewer] ?? 0) + 1;
  return loads;
}
