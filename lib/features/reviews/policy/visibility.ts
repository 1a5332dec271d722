// Who may read what was written about a submission. Pages, mail, exports and the API all ask here.

import { allowIf, type Permission } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Prisma, Review, ReviewThread, Submission } from "@/lib/platform/db/client";
import { releasedText } from "../schema/form";
import { chairedSubmissions } from "./roles";

type Standing = Pick<Submission, "state" | "releasedDecision">;
type Phase = { responseOpen: boolean };

export const AWAITING_DECISION = { state: "submitted", releasedDecision: null } satisfies Prisma.SubmissionWhereInput;

export function mayRespond({ responseOpen }: Phase, { state, releasedDecision }: Standing): Permission {
  return allowIf(responseOpen && state === "submitted" && !releasedDecision, "reviews.response.closed");
}

/** After a release, and while a response is invited. */
export function authorsMayReadReviews(phase: Phase, submission: Standing): boolean {
  return submission.releasedDecision !== null || mayRespond(phase, submission).ok;
}

/** Only once one's own review is in, so that the others' cannot sway it. */
export function mayReadOtherReviews(own: Pick<Review, "submittedAt">): Permission {
  return allowIf(own.submittedAt !== null, "reviews.discussion.afterOwn");
}

/** The same holds for a chair who is one of the reviewers, until a decision is released. */
export function owesReview(
  scope: Scope,
  { releasedDecision }: Pick<Submission, "releasedDecision">,
  reviews: Pick<Review, "reviewerId" | "submittedAt">[],
): boolean {
  return (
    !releasedDecision && reviews.some((one) => scope.personIds.includes(one.reviewerId) && !mayReadOtherReviews(one).ok)
  );
}

/** The submissions for which `owesReview` is true. */
export function owedBy(scope: Scope): Prisma.SubmissionWhereInput {
  return { releasedDecision: null, reviews: { some: { reviewerId: { in: scope.personIds }, submittedAt: null } } };
}

export function readableAsChair(scope: Scope): Prisma.SubmissionWhereInput {
  return { AND: [chairedSubmissions(scope), { NOT: owedBy(scope) }] };
}

/** The authors know one decision and another is to come, which whatever is written now could give away. */
export function awaitsNextDecision({
  decision,
  releasedDecision,
  decidedKindId,
}: Pick<Submission, "decision" | "releasedDecision" | "decidedKindId">): boolean {
  if (!releasedDecision) return false;
  return (
    ["revision", "waitlisted"].includes(releasedDecision) || decision !== releasedDecision || decidedKindId !== null
  );
}

export function metaReviewForAuthors(
  thread: Pick<ReviewThread, "metaReview" | "releasedMetaReview">,
  { releasedDecision }: Pick<Submission, "releasedDecision">,
): string {
  return releasedDecision ? (thread.releasedMetaReview ?? thread.metaReview) : "";
}

/** The review as its submission's authors were last given it; null if they have not been given it at all. */
export function reviewForAuthors<Row extends Pick<Review, "isWithheld" | "releasedText">>(review: Row): Row | null {
  if (!review.isWithheld) return review;
  return review.releasedText ? { ...review, ...releasedText.parse(review.releasedText) } : null;
}

/** Reviewers are numbered in this order. */
export const inOrderOfArrival = [{ submittedAt: "asc" }, { id: "asc" }] as const;

/** The comments that a reader of a submission's reviews gets. Only chairs get those of a reviewer who is set aside. */
export function commentsFor(
  reader: "chair" | "reviewer" | "author",
  submissionId: string,
): Prisma.ReviewCommentWhereInput {
  if (reader === "chair") return {};
  const person = { OR: [{ setAsideReviews: { none: { submissionId } } }, { reviews: { some: { submissionId } } }] };
  return { writer: { person }, ...(reader === "author" && { forAuthors: true, isWithheld: false }) };
}
