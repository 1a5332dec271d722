import { barredFor } from "@/lib/platform/access/involvement";
import { hasRole, type Role, type Scope } from "@/lib/platform/access/scope";
import { demand, holdsRole, isKnown, isNotArchived, type Verdict } from "@/lib/platform/access/verdict";
import type { Decision, Prisma } from "@/lib/platform/db/client";

export const REVIEWING_ROLES: Role[] = ["reviewer", "chair", "trackChair"];

export function mayChair(scope: Scope): Verdict {
  return holdsRole(scope, ["chair", "trackChair"], "reviews.chairsOnly");
}

/** For what holds in every track: the form, the phases and the reviewers' limits. */
export function mayConfigure(scope: Scope): Verdict {
  return holdsRole(scope, ["chair"], "reviews.mainChairsOnly");
}

export function mayReview(scope: Scope): Verdict {
  return holdsRole(scope, REVIEWING_ROLES, "reviews.reviewersOnly");
}

/** For a command: the verdict, and that the conference can still change. */
export function demandChange(scope: Scope, verdict: Verdict): void {
  demand(verdict);
  demand(isNotArchived(scope));
}

export function inReview(conferenceId: string): Prisma.SubmissionWhereInput {
  return { conferenceId, state: "submitted" };
}

export function withoutConflict(scope: Scope): Prisma.SubmissionWhereInput {
  return { ...inReview(scope.conference.id), NOT: barredFor(scope.personIds) };
}

export function inChairedTracks(scope: Scope): Prisma.SubmissionWhereInput {
  return hasRole(scope, "chair") ? {} : { trackId: { in: scope.chairedTrackIds } };
}

/** A conflict binds a chair too: their own submission is not among these. */
export function chairedSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  demand(mayChair(scope));
  return { ...withoutConflict(scope), ...inChairedTracks(scope) };
}

/** Without a role, only the reviews that one was invited to as an outsider. */
function assignedToActor(scope: Scope): Prisma.ReviewWhereInput {
  return { reviewerId: { in: scope.personIds }, ...(!mayReview(scope).ok && { isExternal: true }) };
}

export function ownReviews(scope: Scope): Prisma.ReviewWhereInput {
  demand(isKnown(scope.actor));
  return { ...assignedToActor(scope), submission: withoutConflict(scope) };
}

const whileBidding = { conference: { reviewSettings: { biddingOpen: true } } } satisfies Prisma.SubmissionWhereInput;

export function biddableSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  demand(mayReview(scope));
  return { ...withoutConflict(scope), ...whileBidding, releasedDecision: null };
}

/** Submissions whose text, earlier versions and files the actor may read for the sake of reviewing. Never refuses. */
export function readableAsReviewer(scope: Scope): Prisma.SubmissionWhereInput {
  const ways: Prisma.SubmissionWhereInput[] = [{ reviews: { some: assignedToActor(scope) } }];
  if (mayReview(scope).ok) ways.push({ ...whileBidding, releasedDecision: null });
  if (hasRole(scope, "trackChair")) ways.push({ trackId: { in: scope.chairedTrackIds } });
  return { ...withoutConflict(scope), OR: ways };
}

/** Whether what is read for the sake of reviewing must not name its authors. */
export function isBlindReview(scope: Scope): boolean {
  return scope.conference.reviewMode === "doubleBlind";
}

/** Whether authors and fellow reviewers learn who reviewed. */
export function isSignedReview(scope: Scope): boolean {
  return scope.conference.reviewMode === "open";
}

/** Reviews are final once the authors know the decision, unless it asks for a revision. */
export function isSettled({ releasedDecision }: { releasedDecision: Decision | null }): boolean {
  return releasedDecision !== null && releasedDecision !== "revision";
}

export const unsettled = {
  OR: [{ releasedDecision: null }, { releasedDecision: "revision" }],
} satisfies Prisma.SubmissionWhereInput;

/** Reviews that can be moved or dropped without losing anyone's work. */
export const unstarted = { startedAt: null, submittedAt: null } satisfies Prisma.ReviewWhereInput;
