// How well a reviewer's publications suit each paper.

import { z } from "zod";
import { largest, ProfileIndex } from "@/lib/core/text/profile-index";

export type Work = { title: string; body: string };

/** At this closeness, a match is about two thirds of a full one. */
const TYPICAL_CLOSENESS = 0.15;
/** More scores for one reviewer would cost the solver memory, and change next to nothing. */
const MOST_PAPERS = 1000;
const MOST_BACKGROUND = 2000;

const textOf = ({ title, body }: Work): string => `${title} ${title} ${body}`;

/** Gives, for a reviewer's works, a match from 0 to 1 with the paper at each position. `everyones` are all reviewers' works. */
export function publicationMatcher(papers: Work[], everyones: Work[]): (works: Work[]) => Float64Array {
  const step = Math.ceil(everyones.length / MOST_BACKGROUND);
  const index = new ProfileIndex(papers.map(textOf), everyones.filter((_, at) => at % step === 0).map(textOf));
  return (works) => {
    const closeness = index.closeness(works.map(textOf));
    const matches = new Float64Array(papers.length);
    for (const at of largest(closeness, MOST_PAPERS))
      matches[at] = 1 - Math.exp(-(closeness[at] ?? 0) / TYPICAL_CLOSENESS);
    return matches;
  };
}

const work = z.object({
  title: z
    .string()
    .nullish()
    .transform((text) => text ?? ""),
  body: z
    .string()
    .nullish()
    .transform((text) => text ?? ""),
});
const named = { id: z.string().min(1) };
const hasOwnIds = (rows: { id: string }[]): boolean => new Set(rows.map(({ id }) => id)).size === rows.length;

const problemFile = z.object({
  papers: z.array(work.extend(named)).refine(hasOwnIds, "an id is used twice"),
  reviewers: z.array(z.object({ ...named, publications: z.array(work) })).refine(hasOwnIds, "an id is used twice"),
});
export type AffinityProblem = z.output<typeof problemFile>;

export function readAffinityProblem(data: unknown): AffinityProblem {
  const read = problemFile.safeParse(data);
  if (read.success) return read.data;
  const [issue] = read.error.issues;
  throw new Error(`${issue?.path.join(".") || "the file"}: ${issue?.message}`);
}

/** The most that a match by text, or by topics, adds to a pair's points. */
export const MATCH_POINTS = 20;

/** To a thousandth, which keeps the solver's sums exact. */
export const matchPoints = (match: number): number => Math.round(1000 * MATCH_POINTS * match) / 1000;

/** The points that the assignment would use, by reviewer and paper. Those of nothing are left out. */
export function solveAffinity({ papers, reviewers }: AffinityProblem): Record<string, Record<string, number>> {
  const matchFor = publicationMatcher(
    papers,
    reviewers.flatMap(({ publications }) => publications),
  );
  return Object.fromEntries(
    reviewers.map(({ id, publications }) => {
      const matches = matchFor(publications);
      const points = papers.map((paper, at) => [paper.id, matchPoints(matches[at] ?? 0)] as const);
      return [id, Object.fromEntries(points.filter(([, value]) => value > 0))];
    }),
  );
}
