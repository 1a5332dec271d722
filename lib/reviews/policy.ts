import { inConflictWith } from "@/lib/access/involvement";
import type { Role, Scope } from "@/lib/access/scope";
import { demand, holdsRole, type Verdict } from "@/lib/access/verdict";
import type { Prisma } from "@/lib/db/client";

export const REVIEWING_ROLES: Role[] = ["reviewer", "chair", "trackChair"];

export function mayChair(scope: Scope): Verdict {
  return holdsRole(scope, ["chair"], "reviews.chairsOnly");
}

export function mayReview(scope: Scope): Verdict {
  return holdsRole(scope, REVIEWING_ROLES, "reviews.reviewersOnly");
}

function underReview(scope: Scope): Prisma.SubmissionWhereInput {
  return { conferenceId: scope.conference.id, state: "submitted", NOT: inConflictWith(scope.personIds) };
}

/** A conflict binds a chair too: their own submission is not among these. */
export function chairedSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  demand(mayChair(scope));
  return underReview(scope);
}

export function ownReviews(scope: Scope): Prisma.ReviewWhereInput {
  demand(mayReview(scope));
  return { reviewerId: { in: scope.personIds }, submission: underReview(scope) };
}

/** Submissions whose text, earlier versions and files the actor may read for the sake of reviewing. Never refuses. */
export function readableAsReviewer(scope: Scope): Prisma.SubmissionWhereInput {
  const reviewerIds = mayReview(scope).ok ? scope.personIds : [];
  return { ...underReview(scope), reviews: { some: { reviewerId: { in: reviewerIds } } } };
}

/** Whether what is read for the sake of reviewing must not name its authors. */
export function isBlindReview(scope: Scope): boolean {
  return scope.conference.reviewMode === "doubleBlind";
}
