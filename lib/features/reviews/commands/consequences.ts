import { refuseIfStale } from "@/lib/core/errors/refusal";
import { groupBy } from "@/lib/core/text/group-by";
import { SYSTEM } from "@/lib/platform/access/actor";
import { inConflictWith, ownedBy } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Prisma, Review, SetAsideCause, Submission, Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { findConflicts } from "../internal/conflicts/conflict-map";
import { mailRequest, tellNotNeeded } from "../internal/notices";
import { areReviewsLocked, OPEN_FOR_REVIEWS, onCommittee, UNSTARTED } from "../policy/roles";
import { authorsMayReadReviews } from "../policy/visibility";
import { readReviewSettings } from "../queries/settings";
import { pairKey } from "../schema/pairs";
import { auditSubject, lockAssignments } from "./rows";
import { storeSetAside } from "./set-aside";

// What changes elsewhere do to reviews: new conflicts of interest, lost roles, merges and withdrawals.

type Assigned = Review & { submission: Submission };

async function takeAway(
  tx: Tx,
  scope: Scope,
  { submission, ...review }: Assigned,
  cause: SetAsideCause,
): Promise<void> {
  if (review.startedAt || review.submittedAt) await storeSetAside(tx, review, cause);
  else refuseIfStale(await tx.review.deleteMany({ where: { id: review.id, ...UNSTARTED } }));
  if (submission.state === "submitted" && !areReviewsLocked(submission))
    await tellNotNeeded(tx, scope, submission, [review]);
  const entry = { ...auditSubject(submission), detail: { reviewerId: review.reviewerId } };
  await logChange(
    tx,
    { actor: SYSTEM, conference: scope.conference },
    `reviews.audit.dropped${cause === "role" ? "ForRole" : "ForConflict"}`,
    entry,
  );
}

/**
 * Takes away those of these reviews that are in conflict. Where the authors brought the conflict about, a review that they can
 * read already stays: otherwise they could find out who wrote it, and be rid of it.
 */
export async function dropConflictedReviews(
  tx: Tx,
  scope: Scope,
  among: Prisma.ReviewWhereInput,
  { byAuthors = false } = {},
): Promise<void> {
  const conferenceId = scope.conference.id;
  const reviews = await tx.review.findMany({
    where: { AND: [among, { submission: { conferenceId } }] },
    include: { reviewer: true, submission: true },
  });
  if (reviews.length === 0) return;
  const id = { in: [...new Set(reviews.map(({ submissionId }) => submissionId))] };
  const reviewers = [...new Map(reviews.map(({ reviewer }) => [reviewer.id, reviewer])).values()];
  const conflicts = await findConflicts(tx, conferenceId, reviewers, { id });
  const settings = await readReviewSettings(conferenceId, tx);
  for (const review of reviews) {
    const stays = byAuthors && review.submittedAt && authorsMayReadReviews(settings, review.submission);
    if (conflicts.get(pairKey(review))?.isSuggested === false && !stays) await takeAway(tx, scope, review, "conflict");
  }
}

/** Its own reviewers may now be its authors' co-authors, and its authors may review one another's other work. */
export function dropReviewsAgainstNewAuthors(tx: Tx, { scope, submissionId }: Events["authorsAdded"]): Promise<void> {
  const author = { authorships: { some: { submissionId } } };
  const byCoAuthor = { authors: { some: { person: author } } };
  return dropConflictedReviews(
    tx,
    scope,
    { OR: [{ submissionId }, { reviewer: author, submission: byCoAuthor }] },
    { byAuthors: true },
  );
}

export async function dropReviewsAgainstMerged(tx: Tx, { scope, keptId }: Events["peopleMerged"]): Promise<void> {
  const OR = [{ reviewerId: keptId }, { submission: ownedBy([keptId]) }];
  const mergersOwn = inConflictWith(scope.personIds);
  await dropConflictedReviews(tx, scope, { OR, submission: { NOT: mergersOwn } });
  await dropConflictedReviews(tx, scope, { OR, submission: mergersOwn }, { byAuthors: true });
}

/** Of one person's two reviews of a submission, the one that is further along stays. */
export async function setAsideSharedReviews(tx: Tx, { keptId, duplicateId }: Events["peopleMerging"]): Promise<void> {
  const both = [keptId, duplicateId];
  const submission = { AND: both.map((reviewerId) => ({ reviews: { some: { reviewerId } } })) };
  const reviews = await tx.review.findMany({ where: { submission, reviewerId: { in: both } } });
  const progress = (review: Review): number =>
    (review.submittedAt ? 4 : review.startedAt ? 2 : 0) + Number(review.reviewerId === keptId);
  for (const two of groupBy(reviews, ({ submissionId }) => submissionId).values())
    for (const lesser of two.toSorted((a, b) => progress(b) - progress(a)).slice(1))
      await storeSetAside(tx, lesser, "merge");
}

export async function dropReviewsWithoutRole(tx: Tx, { scope }: Events["rolesRevoked"]): Promise<void> {
  await lockAssignments(tx, scope);
  const conferenceId = scope.conference.id;
  await tx.deputy.deleteMany({ where: { person: { conferenceId, NOT: onCommittee(conferenceId) } } });
  const where = { submittedAt: null, isExternal: false, reviewer: { conferenceId, NOT: onCommittee(conferenceId) } };
  for (const review of await tx.review.findMany({ where, include: { submission: true } }))
    await takeAway(tx, scope, review, "role");
}

/** The assignments stay, in case the submission is reinstated. */
export async function releaseReviewersOf(
  tx: Tx,
  { scope, submissionId: id }: Events["submissionWithdrawn"],
): Promise<void> {
  const { reviews, ...submission } = await tx.submission.findUniqueOrThrow({
    where: { id },
    include: { reviews: true },
  });
  if (!areReviewsLocked(submission)) await tellNotNeeded(tx, scope, submission, reviews);
}

/** Those who were told that their review is not needed are asked again. */
export async function recallReviewersOf(
  tx: Tx,
  { scope, submissionId }: Events["submissionReinstated"],
): Promise<void> {
  const mails = {
    some: { submissionId, template: "reviews.mails.notNeeded", status: { in: ["sent", "kept"] } },
  } satisfies Prisma.MailListRelationFilter;
  const where = { submissionId, submittedAt: null, submission: OPEN_FOR_REVIEWS, reviewer: { mails } };
  for (const { submission, reviewer, isExternal } of await tx.review.findMany({
    where,
    include: { submission: true, reviewer: true },
  }))
    await mailRequest(tx, scope, submission, reviewer, isExternal);
}

/** Reviews that were handed in stay. */
export async function eraseReviewer(tx: Tx, { personId }: Events["personErasing"]): Promise<void> {
  const where = { reviewerId: personId, submittedAt: null };
  await tx.review.deleteMany({ where });
  await tx.setAsideReview.deleteMany({ where });
  await tx.reviewerProfile.updateMany({ where: { personId }, data: { expertise: "" } });
  await tx.publication.deleteMany({ where: { reviewerId: personId } });
}

/** Otherwise a chair could step off a byline, read the reviews, and step back on. */
export async function keepFormerAuthorsInConflict(
  tx: Tx,
  { submissionId, personIds }: Events["authorsRemoved"],
): Promise<void> {
  await tx.conflict.createMany({
    data: personIds.map((personId) => ({ submissionId, personId })),
    skipDuplicates: true,
  });
  await tx.conflict.updateMany({
    where: { submissionId, personId: { in: personIds } },
    data: { wasAuthor: true, byCommittee: true },
  });
}
