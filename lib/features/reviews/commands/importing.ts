// Reviewing that arrives from a spreadsheet or another system. Callers have checked the actor.
import { type BidValue, Prisma, type Tx } from "@/lib/platform/db/client";
import { insertRows } from "@/lib/platform/db/insert-rows";
import { ensureProfiles } from "./rows";

export type BidWord = BidValue | "conflict";
export type ImportedBid = { personId: string; submissionId: string; value: BidWord };

/** Of several bids for one pair the last counts, and a conflict beats them all. */
export async function importBids(tx: Tx, all: ImportedBid[]): Promise<void> {
  const pair = (bid: ImportedBid): string => bid.personId + bid.submissionId;
  const conflicts = all.filter(({ value }) => value === "conflict");
  const latest = new Map([...all, ...conflicts].map((bid) => [pair(bid), bid]));
  const bids = [...latest.values()].filter(({ value }) => value !== "conflict");
  const profiles = [...new Set(bids.map(({ personId }) => personId))].map((personId) => ({ personId }));
  await insertRows(tx, "ReviewerProfile", profiles);
  await insertRows(
    tx,
    "Bid",
    bids.map(({ personId, submissionId, value }) => ({ reviewerId: personId, submissionId, value })),
    Prisma.sql`ON CONFLICT ("reviewerId", "submissionId") DO UPDATE SET "value" = excluded."value"`,
  );
  const declared = [...latest.values()].filter(({ value }) => value === "conflict");
  await insertRows(
    tx,
    "Conflict",
    declared.map(({ personId, submissionId }) => ({ personId, submissionId })),
    Prisma.sql`ON CONFLICT ("submissionId", "personId") DO UPDATE SET "byCommittee" = true`,
  );
}

export async function importReviewerTopics(
  tx: Tx,
  reviewers: { personId: string; topicIds: string[] }[],
): Promise<void> {
  await ensureProfiles(
    tx,
    reviewers.map(({ personId }) => personId),
  );
  const rows = reviewers.flatMap(({ personId, topicIds }) =>
    topicIds.map((topicId) => ({ reviewerId: personId, topicId })),
  );
  await insertRows(tx, "ReviewerTopic", rows);
}

export async function importReviews(tx: Tx, data: Prisma.ReviewCreateManyInput[]): Promise<void> {
  await tx.review.createMany({ data });
}

/** For the demo, whose history is invented. */
export async function backdateReview(tx: Tx, id: string, submittedAt: Date): Promise<void> {
  await tx.review.update({ where: { id }, data: { submittedAt } });
}
