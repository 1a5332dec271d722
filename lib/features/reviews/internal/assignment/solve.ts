// Turns a conference into an assignment problem, and the solver's answer into proposed pairs.

import type { Problem, Reviewer } from "@/lib/core/solvers/assignment/problem";
import { solveAssignment } from "@/lib/core/solvers/assignment/solve";
import { groupBy } from "@/lib/core/text/group-by";
import { OPEN_FOR_REVIEWS } from "@/lib/features/reviews/policy/roles";
import { type Pair, pairKey } from "@/lib/features/reviews/schema/pairs";
import { inReview } from "@/lib/features/submissions/policy/reviewers";
import { db, type PairChange } from "@/lib/platform/db/client";
import { readCommittee } from "../committee";
import { findConflicts } from "../conflicts/conflict-map";
import { type Affinity, affinityPoints, matcher, matchSelect } from "./affinity";
import type { ProposalOutcome, ProposalRequest } from "./proposal-data";

export type Proposed = Pair & Affinity & { change: PairChange };

/** Room above the even share, without which the solver could follow hardly any bid. */
const SPARE_LOAD = 1;

export async function solveProposal(
  conferenceId: string,
  request: ProposalRequest,
): Promise<{ pairs: Proposed[]; outcome: ProposalOutcome }> {
  const all = inReview(conferenceId);
  const [committee, rows, everyReview, bids, rules] = await Promise.all([
    readCommittee(db(), conferenceId),
    db().submission.findMany({
      where: { ...all, ...OPEN_FOR_REVIEWS },
      select: { id: true, trackId: true, ...matchSelect },
      orderBy: { number: "asc" },
    }),
    db().review.findMany({
      where: { submission: all },
      select: { submissionId: true, reviewerId: true, startedAt: true, submittedAt: true, isExternal: true },
    }),
    db().bid.findMany({ where: { submission: all } }),
    db().pairRule.findMany({ where: { thread: { submission: all }, kind: { not: "cleared" } } }),
  ]);
  const [wanted, hidden] = [new Set(request.submissionIds), new Set(request.hiddenIds)];
  const submissions = rows.filter(({ id }) => wanted.has(id));
  const positionOf = new Map(submissions.map(({ id }, position) => [id, position]));
  const isInProblem = ({ submissionId }: Pair): boolean => positionOf.has(submissionId);
  const positions = (pairs: Pair[]): number[] =>
    pairs.flatMap(({ submissionId }) => positionOf.get(submissionId) ?? []);

  const conflicts = await findConflicts(db(), conferenceId, committee, all);
  const isBarred = (pair: Pair): boolean => conflicts.get(pairKey(pair))?.isSuggested === false;
  const reviews = everyReview.filter(({ submissionId }) => !hidden.has(submissionId));
  const existing = reviews.filter(isInProblem);
  const pool = committee.filter(({ isReviewer }) => isReviewer || request.includeChairs);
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
  const maxLoad = request.maxLoad ?? Math.max(request.minLoad ?? 0, evenShare(work, pool) + SPARE_LOAD);
  const matchFor = matcher(submissions);
  const reviewers = pool.map((member): Reviewer => {
    const matchAt = matchFor(member);
    const ownBids = new Map(bidsOf.get(member.id)?.map(({ submissionId, value }) => [submissionId, value]));
    const scores = new Map<number, number>();
    for (const [position, { id }] of submissions.entries()) {
      const { topics, text } = matchAt(position);
      const points = affinityPoints({ topics, text, bid: ownBids.get(id) ?? null });
      if (points !== 0) scores.set(position, points);
    }
    const most = member.maxLoad ?? Math.max(maxLoad, member.minLoad ?? 0);
    return {
      id: member.id,
      minLoad: Math.min(most, member.minLoad ?? request.minLoad ?? 0),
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
    const matchAt = matchFor(members.get(reviewerId) ?? { expertise: "", topicIds: [] });
    return own.map(({ submissionId }): Proposed => {
      const key = pairKey({ submissionId, reviewerId });
      const change = !after.has(key) ? "drop" : before.has(key) ? "keep" : "add";
      return {
        submissionId,
        reviewerId,
        change,
        bid: bidOf.get(key) ?? null,
        ...matchAt(positionOf.get(submissionId) ?? -1),
      };
    });
  });
  return { pairs, outcome: { total, optimum, bottlenecks, maxLoad, reviewerIds: [...poolIds] } };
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
