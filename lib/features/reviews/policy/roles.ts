import { assignedToActor, whileBidding, withoutConflict } from "@/lib/features/submissions/policy/reviewers";
import {
  allowIf,
  assertAllowed,
  holdsRole,
  isNotArchived,
  isSignedIn,
  mayReview,
  type Permission,
  REVIEWING_ROLES,
} from "@/lib/platform/access/permission";
import { hasRole, type Scope } from "@/lib/platform/access/scope";
import type { Decision, Prisma } from "@/lib/platform/db/client";

export function mayChair(scope: Scope): Permission {
  return holdsRole(scope, ["chair", "trackChair"], "reviews.chairsOnly");
}

/** For what holds in every track: the form, the phases and the reviewers' limits. */
export function mayConfigure(scope: Scope): Permission {
  return holdsRole(scope, ["chair"], "reviews.mainChairsOnly");
}

/** For a command: the permission, and that the conference can still change. */
export function assertMayChange(scope: Scope, permission: Permission): void {
  assertAllowed(permission);
  assertAllowed(isNotArchived(scope));
}

export function inChairedTracks(scope: Scope): Prisma.SubmissionWhereInput {
  return hasRole(scope, "chair")
    ? {}
    : { AND: { OR: [{ trackId: { in: scope.chairedTrackIds } }, { id: { in: scope.deputyFor } }] } };
}

/** A conflict binds a chair too: their own submission is not among these. */
export function chairedSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  assertAllowed(mayChair(scope));
  return { ...withoutConflict(scope), ...inChairedTracks(scope) };
}

/** For the pages and the API, where an empty list would tell a paused reviewer that there is no work. */
export function assertNotPaused(scope: Scope): void {
  assertAllowed(allowIf(mayReview(scope).ok || !scope.suspendedRoles.includes("reviewer"), "errors.needsSecondFactor"));
}

export function ownReviews(scope: Scope): Prisma.ReviewWhereInput {
  assertAllowed(isSignedIn(scope.actor));
  return { ...assignedToActor(scope), submission: withoutConflict(scope) };
}

export function biddableSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  assertAllowed(mayReview(scope));
  return { ...withoutConflict(scope), ...whileBidding, releasedDecision: null };
}

/** Whether authors and fellow reviewers learn who reviewed. */
export function isSignedReview(scope: Scope): boolean {
  return scope.conference.reviewMode === "open";
}

/** Reviews are final once the authors know the decision, unless it asks for a revision. */
export function areReviewsLocked({ releasedDecision }: { releasedDecision: Decision | null }): boolean {
  return releasedDecision !== null && releasedDecision !== "revision";
}

export const OPEN_FOR_REVIEWS = {
  OR: [{ releasedDecision: null }, { releasedDecision: "revision" }],
} satisfies Prisma.SubmissionWhereInput;

export const REVIEWER_HAS_ACCESS = {
  OR: [{ isExternal: true }, { reviewer: { roles: { some: { role: { in: REVIEWING_ROLES } } } } }],
} satisfies Prisma.ReviewWhereInput;

/** Reviews that are still to be written, and can be. */
export const AWAITED = {
  ...REVIEWER_HAS_ACCESS,
  submittedAt: null,
  submission: { state: "submitted", ...OPEN_FOR_REVIEWS },
} satisfies Prisma.ReviewWhereInput;

/** Reviews that can be moved or dropped without losing anyone's work. */
export const UNSTARTED = { startedAt: null, submittedAt: null } satisfies Prisma.ReviewWhereInput;

export function ownProposals(scope: Scope): Prisma.AssignmentProposalWhereInput {
  assertAllowed(mayChair(scope));
  return { conferenceId: scope.conference.id, ownerId: { in: scope.personIds } };
}

export function onCommittee(conferenceId: string): Prisma.PersonWhereInput {
  return { conferenceId, roles: { some: { role: { in: REVIEWING_ROLES } } } };
}

/** What a proposal covers. */
export function assignableSubmissions(scope: Scope, trackId: string | null): Prisma.SubmissionWhereInput {
  const undecided = { OR: [{ decision: null }, { decision: "revision" as const }] };
  return { AND: [chairedSubmissions(scope), OPEN_FOR_REVIEWS, undecided, trackId ? { trackId } : {}] };
}
