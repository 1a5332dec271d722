// What merging and deleting people does to reviewing.

import { notPossible } from "@/lib/core/errors/refusal";
import { inConflictWith, ownedBy } from "@/lib/platform/access/involvement";
import type { Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";

/** Reviews that are in conflict, among those by these people and by their co-authors. */
export async function conflictedReviewsAround(tx: Tx, personIds: string[]): Promise<string[]> {
  const theirs = ownedBy(personIds);
  const reviewers = await tx.person.findMany({
    where: {
      reviews: { some: {} },
      OR: [{ id: { in: personIds } }, { authorships: { some: { submission: theirs } } }],
    },
    select: { id: true },
  });
  const OR = reviewers.map(({ id }) => ({ reviewerId: id, submission: inConflictWith([id]) }));
  return (await tx.review.findMany({ where: { OR }, select: { id: true } })).map(({ id }) => id);
}

/** One of two reviews would be lost. */
export async function refuseSharedReview(tx: Tx, { keptId, duplicateId }: Events["peopleMerging"]): Promise<void> {
  const AND = [keptId, duplicateId].map((reviewerId) => ({ reviews: { some: { reviewerId } } }));
  if (await tx.submission.count({ where: { AND } })) throw notPossible("people.merge.bothReview");
}

/** Reviews that were handed in stay. */
export async function eraseReviewer(tx: Tx, { personId }: Events["personErasing"]): Promise<void> {
  await tx.review.deleteMany({ where: { reviewerId: personId, submittedAt: null } });
  await tx.reviewerProfile.updateMany({ where: { personId }, data: { expertise: "" } });
}
