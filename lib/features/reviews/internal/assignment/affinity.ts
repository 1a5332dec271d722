// How well a reviewer suits a submission. Knows no database.

import type { Work } from "@/lib/core/solvers/affinity";
import { matchPoints, publicationMatcher } from "@/lib/core/solvers/affinity";
import { TextIndex } from "@/lib/core/text/similarity";
import type { BidName } from "@/lib/features/reviews/schema/input";

/** `topics` is the share of the submission's topics that the reviewer chose; `text` also runs from 0 to 1. */
export type Match = { topics: number; text: number };
export type Affinity = Match & { bid: BidName | null };

/** A bid outweighs what was only inferred: "yes" beats any match without a bid, and "no" loses to none at all. */
const BID_POINTS: Record<BidName, number> = { yes: 100, maybe: 50, no: -100 };

/** A cosine this high is a full match: a few lines of expertise never repeat a whole abstract. */
const FULL_SIMILARITY = 0.3;
const CHANCE_SIMILARITY = 0.03;

export function affinityPoints({ bid, topics, text }: Affinity): number {
  return (bid ? BID_POINTS[bid] : 0) + matchPoints(topics + text);
}

export const matchSelect = { title: true, body: true, keywords: true, topics: { select: { topicId: true } } } as const;

type Matchable = { title: string; body: string; keywords: string[]; topics: { topicId: string }[] };
export type Expert = { expertise: string; topicIds: string[]; publications: Work[] };

/** Gives, for a reviewer, their match with the submission at each position. `everyones` are all reviewers' publications. */
export function matcher(submissions: Matchable[], everyones: Work[]): (expert: Expert) => (position: number) => Match {
  let index: TextIndex | undefined;
  let byPublications: ReturnType<typeof publicationMatcher> | undefined;

  const textOf = ({ title, keywords, body }: Matchable): string =>
    [title, title, ...keywords, ...keywords, body].join(" ");

  /** Beside publications, what a reviewer wrote of themselves counts as one more. */
  const textMatches = ({ publications, expertise }: Expert): Float64Array | undefined => {
    if (publications.length > 0) {
      byPublications ??= publicationMatcher(
        submissions.map(({ title, keywords, body }) => ({ title: [title, ...keywords].join(" "), body })),
        everyones,
      );
      return byPublications([...publications, { title: "", body: expertise }]);
    }
    if (!expertise) return undefined;
    index ??= new TextIndex(submissions.map(textOf));
    return index
      .similarities(expertise)
      .map((cosine) => (cosine < CHANCE_SIMILARITY ? 0 : Math.min(1, cosine / FULL_SIMILARITY)));
  };

  return (expert) => {
    const matches = textMatches(expert);
    const chosen = new Set(expert.topicIds);
    return (position) => {
      const topics = submissions[position]?.topics ?? [];
      let shared = 0;
      for (const { topicId } of topics) if (chosen.has(topicId)) shared++;
      return { topics: shared / (topics.length || 1), text: matches?.[position] ?? 0 };
    };
  };
}
