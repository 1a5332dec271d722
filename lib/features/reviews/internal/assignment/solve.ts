// Turns a conference into an assignment problem, and the solver's answer into proposed pairs.

import { randomInt } from "node:crypto";
import { sum } from "@/lib/core/money/money";
import type { Problem, Reviewer } from "@/lib/core/solvers/assignment/problem";
import { solveAssignment } from "@/lib/core/solvers/assignment/solve";
import { groupBy } from "@/lib/core/text/group-by";
import { type Pair, pairKey } from "@/lib/features/reviews/schema/pairs";
import type { PairChange } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import type { Member } from "../committee";
import type { Match } from "./affinity";
import { type Affinity, affinityPoints, matcher } from "./affinity";
import type { ProposalOutcome, ProposalRequest } from "./proposal-data";
import { readPublications } from "./publications";
import type { RoundFacts } from "./round";
import { readRound } from "./round";

export type Proposed = Pair & Affinity & { change: PairChange };

/** Room above the even share, without which the solver could follow hardly any bid. */
const SPARE_LOAD = 1;

type Solved = { pairs: Proposed[]; outcome: ProposalOutcome };

/** `submissionIds` are solved together, and only reviews that `counts` add to a reviewer's load. */
type Batch = { submissionIds: string[]; counts: (submissionId: string) => boolean; isApart: boolean };

/**
 * A chair sees everyone's load but for the reviews of their own submissions, so even loads would show who has those. Each set
 * of submissions with the same chairs in conflict is therefore solved apart, and neither moves nor is moved by any other.
 */
export async function solveProposal(conferenceId: string, request: ProposalRequest): Promise<Solved> {
  const round = await readRound(conferenceId);
  const hidden = new Set(request.hiddenIds);
  const keyOf = (id: string): string => round.blindChairs.get(id)?.join() ?? "";
  const groups = groupBy(request.submissionIds, keyOf);
  const positionOf = new Map(round.rows.map(({ id }, position) => [id, position]));
  const publications = await readPublications(db(), conferenceId);
  const worksOf = groupBy(publications, ({ reviewerId }) => reviewerId);
  const matchAll = matcher(round.rows, publications);
  const matchFor: MatchFor = (expert) => {
    const matchAt = matchAll({ ...expert, publications: worksOf.get(expert.id) ?? [] });
    return (id) => matchAt(positionOf.get(id) ?? -1);
  };
  const solve = (key: string): Solved => {
    const counts = (id: string): boolean => !hidden.has(id) && keyOf(id) === key;
    return solveBatch(round, request, { submissionIds: groups.get(key) ?? [], counts, isApart: key !== "" }, matchFor);
  };
  const main = solve("");
  const all = [main, ...[...groups.keys()].filter(Boolean).map(solve)];
  const outcomes = all.map(({ outcome }) => outcome);
  return {
    pairs: all.flatMap(({ pairs }) => pairs),
    outcome: {
      ...main.outcome,
      total: sum(outcomes.map(({ total }) => total)),
      optimum: sum(outcomes.map(({ optimum }) => optimum)),
      maxLoad: Math.max(...outcomes.map(({ maxLoad }) => maxLoad)),
      bottlenecks: outcomes.flatMap(({ bottlenecks }) => bottlenecks),
      apart: request.submissionIds.filter(keyOf).length,
    },
  };
}

type MatchFor = (expert: Pick<Member, "id" | "expertise" | "topicIds">) => (submissionId: string) => Match;

/** Among equal matches the solver takes the first, which a chair could work out. */
function shuffled<Item>(items: Item[]): Item[] {
  return items
    .map((item) => ({ item, rank: randomInt(2 ** 32) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

function solveBatch(
  { committee, rows, everyReview, bids, rules, conflicts }: RoundFacts,
  request: ProposalRequest,
  { submissionIds, counts, isApart }: Batch,
  matchFor: MatchFor,
): Solved {
  const wanted = new Set(submissionIds);
  const submissions = rows.filter(({ id }) => wanted.has(id));
  const positionOf = new Map(submissions.map(({ id }, position) => [id, position]));
  const isInProblem = ({ submissionId }: Pair): boolean => positionOf.has(submissionId);
  const positions = (pairs: Pair[]): number[] =>
    pairs.flatMap(({ submissionId }) => positionOf.get(submissionId) ?? []);

  const isBarred = (pair: Pair): boolean => conflicts.get(pairKey(pair))?.isSuggested === false;
  const reviews = everyReview.filter(({ submissionId }) => counts(submissionId));
  const existing = reviews.filter(isInProblem);
  const pool = (isApart ? shuffled(committee) : committee).filter(
    ({ isReviewer }) => isReviewer || request.includeChairs,
  );
  const poolIds = new Set(pool.map(({ id }) => id));
  const members = new Map(committee.map((member) => [member.id, member]));
  const staying = existing.filter((review) => {
    if (review.startedAt || review.submittedAt) return true;
    const canBeWritten = !isBarred(review) && (review.isExternal || members.has(review.reviewerId));
    return canBeWritten && !(request.reshuffle && poolIds.has(review.reviewerId));
  });
  const pins = rules.filter(
    (rule) => rule.kind === "pinned" && members.has(rule.reviewerId) && isInProblem(rule) && !isBarred(rule),
  );
  const fixed = [...new Map([...staying, ...pins].map((pair) => [pairKey(pair), pair])).values()];

  const byReviewer = <Row extends Pair>(list: Row[]): Map<string, Row[]> => groupBy(list, (row) => row.reviewerId);
  const pinnedOf = byReviewer(fixed);
  const closedOf = byReviewer<Pair>([...conflicts.values(), ...rules.filter(({ kind }) => kind !== "pinned")]);
  const elsewhereOf = byReviewer(reviews.filter((review) => !isInProblem(review)));
  const bidOf = new Map(bids.map((bid) => [pairKey(bid), bid.value]));
  const bidsOf = byReviewer(bids);
  const takenOutside = groupBy(
    fixed.filter(({ reviewerId }) => !poolIds.has(reviewerId)),
    (pair) => pair.submissionId,
  );
  const papers = submissions.map(({ id, trackId }) => ({
    id,
    track: trackId,
    reviews: Math.max(0, request.reviewsPerSubmission - (takenOutside.get(id)?.length ?? 0)),
  }));

  const work =
    papers.reduce((sum, paper) => sum + paper.reviews, 0) +
    pool.reduce((sum, { id }) => sum + (elsewhereOf.get(id)?.length ?? 0), 0);
  const share = evenShare(work, pool) + SPARE_LOAD;
  const maxLoad = isApart
    ? Math.min(request.maxLoad ?? share, share)
    : (request.maxLoad ?? Math.max(request.minLoad ?? 0, share));

  const reviewers = pool.map((member): Reviewer => {
    const matchAt = matchFor(member);
    const ownBids = new Map(bidsOf.get(member.id)?.map(({ submissionId, value }) => [submissionId, value]));
    const scores = new Map<number, number>();
    for (const [position, { id }] of submissions.entries()) {
      const { topics, text } = matchAt(id);
      const points = affinityPoints({ topics, text, bid: ownBids.get(id) ?? null });
      if (points !== 0) scores.set(position, points);
    }
    const most = isApart
      ? Math.min(member.maxLoad ?? maxLoad, maxLoad)
      : (member.maxLoad ?? Math.max(maxLoad, member.minLoad ?? 0));
    return {
      id: member.id,
      minLoad: isApart || submissions.length === 0 ? 0 : Math.min(most, member.minLoad ?? request.minLoad ?? 0),
      maxLoad: most,
      tracks: member.trackIds,
      conflicts: positions(closedOf.get(member.id) ?? []),
      pinned: positions(pinnedOf.get(member.id) ?? []),
      otherLoad: elsewhereOf.get(member.id)?.length,
      scores,
    };
  });
  const problem: Problem = { defaultScore: 0, papers, reviewers };
  const { assignments, total, optimum, bottlenecks } = solveAssignment(problem, { fair: request.fair });

  const chosen = assignments.map(({ paper, reviewer }) => ({ submissionId: paper, reviewerId: reviewer }));
  const after = new Set([...chosen, ...fixed].map(pairKey));
  const before = new Set(existing.map(pairKey));
  const involved = new Map([...chosen, ...fixed, ...existing].map((pair) => [pairKey(pair), pair]));
  const pairs = [...byReviewer([...involved.values()])].flatMap(([reviewerId, own]) => {
    const matchAt = matchFor(members.get(reviewerId) ?? { id: "", expertise: "", topicIds: [] });
    return own.map(({ submissionId }): Proposed => {
      const key = pairKey({ submissionId, reviewerId });
      const change = !after.has(key) ? "drop" : before.has(key) ? "keep" : "add";
      return {
        submissionId,
        reviewerId,
        change,
        bid: bidOf.get(key) ?? null,
        ...matchAt(submissionId),
      };
    });
  });
  return { pairs, outcome: { total, optimum, bottlenecks, maxLoad, reviewerIds: [...poolIds], apart: 0 } };
}

/** The least common load that covers the work, given that some have a lower limit of their own. */
function evenShare(work: number, pool: { maxLoad: number | null }[]): number {
  const limits = pool.map(({ maxLoad }) => maxLoad ?? Number.POSITIVE_INFINITY).sort((a, b) => a - b);
  let left = work;
  for (const [at, limit] of limits.entries()) {
    const share = Math.ceil(left / (limits.length - at));
    if (limit >= share) return share;
    left -= limit;
  }
  return 0;
}
