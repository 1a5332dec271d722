import { inConflictWith } from "@/lib/platform/access/involvement";
import { mayReview } from "@/lib/platform/access/permission";
import { hasRole, rolesBarredTo, type Scope } from "@/lib/platform/access/scope";
import type { Prisma } from "@/lib/platform/db/client";

export function inReview(conferenceId: string): Prisma.SubmissionWhereInput {
  return { conferenceId, state: "submitted" };
}

export function withoutConflict(scope: Scope): Prisma.SubmissionWhereInput {
  return { ...inReview(scope.conference.id), NOT: inConflictWith(scope.personIds) };
}

/** Without a role, only the reviews that one was invited to as an outsider. */
export function assignedToActor(scope: Scope): Prisma.ReviewWhereInput {
  if (!mayReview(scope).ok && rolesBarredTo(scope.actor, scope.conference).includes("reviewer"))
    return { reviewerId: { in: [] } };
  return { reviewerId: { in: scope.personIds }, ...(!mayReview(scope).ok && { isExternal: true }) };
}

export const whileBidding = {
  conference: { reviewSettings: { biddingOpen: true } },
} satisfies Prisma.SubmissionWhereInput;

/** Submissions whose text, earlier versions and files the actor may read for the sake of reviewing. Never refuses. */
export function readableAsReviewer(scope: Scope): Prisma.SubmissionWhereInput {
  const ways: Prisma.SubmissionWhereInput[] = [{ reviews: { some: assignedToActor(scope) } }];
  if (mayReview(scope).ok) ways.push({ ...whileBidding, releasedDecision: null });
  if (hasRole(scope, "trackChair"))
    ways.push({ trackId: { in: scope.chairedTrackIds } }, { id: { in: scope.deputyFor } });
  return { ...withoutConflict(scope), OR: ways };
}

/** Whether what is read for the sake of reviewing must not name its authors. */
export function isBlindReview(scope: Scope): boolean {
  return scope.conference.reviewMode === "doubleBlind";
}
