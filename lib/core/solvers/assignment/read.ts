import { z } from "zod";
import type { Problem } from "./problem";

const LARGEST_SCORE = 1e12;
const name = z.string().min(1);
const load = z.number().int().min(0);
const isTable = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value);

const problemFile = z.object({
  format: z.literal("assignment-problem").optional(),
  version: z.literal(1).optional(),
  defaultScore: z.number().min(-LARGEST_SCORE).max(LARGEST_SCORE).default(0),
  papers: z.array(z.object({ id: name, reviews: load.max(1000), track: name.nullish() })),
  reviewers: z.array(
    z.object({
      id: name,
      minLoad: load.default(0),
      maxLoad: load,
      conflicts: z.array(name).default([]),
      pinned: z.array(name).default([]),
      tracks: z.array(name).default([]),
      // Checked below: there may be millions, and zod's records drop an id such as "__proto__".
      scores: z.custom<Record<string, unknown>>(isTable, "expected scores by paper id").default({}),
    }),
  ),
});

function fail(path: string, problem: string): never {
  throw new Error(path ? `${path}: ${problem}` : problem);
}

function positions(list: { id: string }[], listName: string): Map<string, number> {
  const byId = new Map<string, number>();
  for (const [at, { id }] of list.entries()) {
    if (byId.has(id)) fail(`${listName}[${at}].id`, `${JSON.stringify(id)} is used twice`);
    byId.set(id, at);
  }
  return byId;
}

/** Checks a problem file's data. An error names the first place that is wrong. */
export function readProblem(data: unknown): Problem {
  const parsed = problemFile.safeParse(data);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    fail(z.core.toDotPath(issue?.path ?? []), issue?.message ?? "not an assignment problem");
  }
  const { defaultScore, papers } = parsed.data;
  const paperAt = positions(papers, "papers");
  positions(parsed.data.reviewers, "reviewers");
  const pins = papers.map(() => 0);

  const reviewers = parsed.data.reviewers.map((reviewer, at) => {
    const failAt = (field: string, problem: string): never => fail(`reviewers[${at}].${field}`, problem);
    const find = (field: string, id: string): number =>
      paperAt.get(id) ?? failAt(field, `there is no paper ${JSON.stringify(id)}`);
    if (reviewer.minLoad > reviewer.maxLoad) failAt("minLoad", "is above maxLoad");
    const scores = new Map<number, number>();
    for (const [id, score] of Object.entries(reviewer.scores)) {
      if (typeof score === "number" && Math.abs(score) <= LARGEST_SCORE) scores.set(find("scores", id), score);
      else failAt("scores", `the score for ${JSON.stringify(id)} must be a number within ±1e12`);
    }
    const pinned = [...new Set(reviewer.pinned)].map((id) => {
      const paper = find("pinned", id);
      pins[paper] = (pins[paper] ?? 0) + 1;
      if (reviewer.conflicts.includes(id)) failAt("pinned", `${JSON.stringify(id)} is also a conflict`);
      if (pins[paper] > (papers[paper]?.reviews ?? 0))
        failAt("pinned", `${JSON.stringify(id)} has more pinned reviewers than reviews`);
      return paper;
    });
    return { ...reviewer, scores, pinned, conflicts: reviewer.conflicts.map((id) => find("conflicts", id)) };
  });
  return { defaultScore, papers, reviewers };
}
