// Problem files made from a seed, and a checker and a linear programme that share no code with the solver.

export function seeded(seed: number) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
  const below = (limit: number) => Math.floor(next() * limit);
  const normal = () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());
  return { next, below, normal };
}

/** Three reviews a paper. With `skew` above 1, a few papers draw most of the interest. */
export function largeProblem({ papers, reviewers, listed = 40, minLoad = 0, maxLoad = 15, skew = 1, real = false }) {
  const { next, below } = seeded(papers + reviewers);
  const paper = (power: number) => `s${Math.floor(next() ** power * papers)}`;
  return {
    defaultScore: 0,
    papers: Array.from({ length: papers }, (_, at) => ({ id: `s${at}`, reviews: 3 })),
    reviewers: Array.from({ length: reviewers }, (_, at) => ({
      id: `r${at}`,
      minLoad,
      maxLoad,
      conflicts: Array.from({ length: 10 }, () => paper(1)),
      scores: Object.fromEntries(Array.from({ length: listed }, () => [paper(skew), real ? next() : 1 + below(20)])),
    })),
  };
}

/** Small and awkward: negative and fractional scores, ties, tracks, pins, and often no way to meet the request. */
export function smallProblem(seed: number) {
  const { next, below } = seeded(seed);
  const tracked = seed % 3 === 0;
  const papers = Array.from({ length: 1 + below(16) }, (_, at) => ({
    id: `s${at}`,
    reviews: 1 + below(3),
    track: tracked ? ["a", "b", null][below(3)] : null,
  }));
  const score = () => (seed % 2 ? below(5) - 1 : (below(4001) - 1500) / 1000);
  const [density, hostility, count] = [next(), next() * 0.4, 2 + below(seed % 7 ? 10 : 40)];
  const reviewers = Array.from({ length: count }, (_, at) => {
    const minLoad = next() < 0.3 ? below(3) : 0;
    const conflicts = papers.filter(() => next() < hostility).map(({ id }) => id);
    const pinned = at < papers.length && next() < 0.15 && !conflicts.includes(`s${at}`) ? [`s${at}`] : [];
    return {
      id: `r${at}`,
      minLoad,
      maxLoad: Math.max(pinned.length, minLoad + below(9)),
      conflicts,
      pinned,
      tracks: tracked && next() < 0.4 ? ["a"] : [],
      scores: Object.fromEntries(papers.filter(() => next() < density).map(({ id }) => [id, score()])),
    };
  });
  return { defaultScore: score(), papers, reviewers };
}

const isAllowed = (paper, reviewer) =>
  reviewer.pinned?.includes(paper.id) ||
  (!reviewer.conflicts.includes(paper.id) &&
    (!paper.track || !reviewer.tracks?.length || reviewer.tracks.includes(paper.track)));

/** Throws on a broken rule. Missing reviews and loads below the minimum are counted. */
export function assess(problem, assignments) {
  const papers = new Map(problem.papers.map((paper) => [paper.id, { ...paper, panel: new Set(), score: 0 }]));
  const reviewers = new Map(problem.reviewers.map((reviewer) => [reviewer.id, { ...reviewer, load: 0 }]));
  for (const pair of assignments) {
    const [paper, reviewer] = [papers.get(pair.paper), reviewers.get(pair.reviewer)];
    if (!isAllowed(paper, reviewer) || paper.panel.has(reviewer.id)) throw new Error(`${paper.id} ${reviewer.id}`);
    paper.panel.add(reviewer.id);
    paper.score += reviewer.scores[paper.id] ?? problem.defaultScore;
    if (++reviewer.load > reviewer.maxLoad || paper.panel.size > paper.reviews) throw new Error("over a limit");
  }
  for (const { id, pinned = [] } of problem.reviewers) {
    if (pinned.some((paper) => !papers.get(paper).panel.has(id))) throw new Error(`${id} lost a pinned paper`);
  }
  const sum = (items, of) => [...items.values()].reduce((total, item) => total + of(item), 0);
  return {
    total: sum(papers, ({ score }) => score),
    worst: [...papers.values()].reduce((least, { score }) => Math.min(least, score), Number.POSITIVE_INFINITY),
    missing: sum(papers, ({ reviews, panel }) => reviews - panel.size),
    belowMinimum: sum(reviewers, ({ minLoad, load }) => Math.max(0, minLoad - load)),
    squares: sum(reviewers, ({ load }) => load * load),
  };
}

/**
 * The problem over all pairs, in CPLEX LP format. `partial` relaxes the demands and counts reviews instead of scores;
 * `squareCost` charges for the sum of squared loads.
 */
export function linearProgramme(problem, { partial = false, squareCost = 0 } = {}) {
  const [objective, bounds, rows] = [[], [], []];
  const ofPaper = problem.papers.map(() => ["0 zero"]);
  const signed = (value, name) => `${value < 0 ? "-" : "+"} ${Math.abs(value).toFixed(9)} ${name}`;
  for (const [r, reviewer] of problem.reviewers.entries()) {
    const terms = ["0 zero"];
    for (const [p, paper] of problem.papers.entries()) {
      if (!isAllowed(paper, reviewer)) continue;
      const name = `x${p}_${r}`;
      objective.push(signed(partial ? 1 : (reviewer.scores[paper.id] ?? problem.defaultScore), name));
      bounds.push(`${reviewer.pinned?.includes(paper.id) ? 1 : 0} <= ${name} <= 1`);
      terms.push(name);
      ofPaper[p].push(name);
    }
    const load = terms.join(" + ");
    rows.push(`${load} <= ${reviewer.maxLoad}`);
    if (!partial && reviewer.minLoad > 0) rows.push(`${load} >= ${reviewer.minLoad}`);
    if (!squareCost) continue;
    const units = Array.from({ length: reviewer.maxLoad }, (_, unit) => `u${r}_${unit}`);
    objective.push(...units.map((name, unit) => signed(-squareCost * (2 * unit + 1), name)));
    bounds.push(...units.map((name) => `0 <= ${name} <= 1`));
    rows.push(`${[load, ...units].join(" - ")} = 0`);
  }
  for (const [p, terms] of ofPaper.entries())
    rows.push(`${terms.join(" + ")} ${partial ? "<=" : "="} ${problem.papers[p].reviews}`);
  return ["Maximize", "0 zero", objective, "Subject To", rows, "Bounds", bounds, "End"].flat().join("\n");
}
