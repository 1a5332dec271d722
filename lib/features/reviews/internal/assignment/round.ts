import { OPEN_FOR_REVIEWS } from "@/lib/features/reviews/policy/roles";
import { pairKey } from "@/lib/features/reviews/schema/pairs";
import { inReview } from "@/lib/features/submissions/policy/reviewers";
import type { Bid, PairRule, Prisma, Review } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import type { Member } from "../committee";
import { readCommittee } from "../committee";
import type { FoundConflict } from "../conflicts/conflict-map";
import { findConflicts } from "../conflicts/conflict-map";
import { matchSelect } from "./affinity";

const roundSelect = { id: true, trackId: true, ...matchSelect } as const;

/** All that a proposal is made from. */
export type RoundFacts = {
  committee: Member[];
  rows: Prisma.SubmissionGetPayload<{ select: typeof roundSelect }>[];
  everyReview: Pick<Review, "submissionId" | "reviewerId" | "startedAt" | "submittedAt" | "isExternal">[];
  bids: Bid[];
  rules: PairRule[];
  conflicts: Map<string, FoundConflict>;
  /** For each submission that a chair must not know the reviewers of, those chairs. */
  blindChairs: Map<string, string[]>;
};

export async function readRound(conferenceId: string): Promise<RoundFacts> {
  const all = inReview(conferenceId);
  const [committee, rows, everyReview, bids, rules] = await Promise.all([
    readCommittee(db(), conferenceId),
    db().submission.findMany({
      where: { ...all, ...OPEN_FOR_REVIEWS },
      select: roundSelect,
      orderBy: { number: "asc" },
    }),
    db().review.findMany({
      where: { submission: all },
      select: { submissionId: true, reviewerId: true, startedAt: true, submittedAt: true, isExternal: true },
    }),
    db().bid.findMany({ where: { submission: all } }),
    db().pairRule.findMany({ where: { thread: { submission: all }, kind: { not: "cleared" } } }),
  ]);
  const conflicts = await findConflicts(db(), conferenceId, committee, all);
  const [chairs, tracks] = await Promise.all([
    db().roleGrant.findMany({
      where: { person: { conferenceId }, role: { in: ["chair", "trackChair"] } },
      orderBy: { personId: "asc" },
    }),
    db().submission.findMany({ where: all, select: { id: true, trackId: true } }),
  ]);
  const blindChairs = new Map<string, string[]>();
  for (const { id: submissionId, trackId } of tracks) {
    const blind = chairs.filter(
      (grant) =>
        (!grant.trackId || grant.trackId === trackId) &&
        conflicts.get(pairKey({ submissionId, reviewerId: grant.personId }))?.isSuggested === false,
    );
    if (blind.length > 0) blindChairs.set(submissionId, [...new Set(blind.map(({ personId }) => personId))]);
  }
  return { committee, rows, everyReview, bids, rules, conflicts, blindChairs };
}
