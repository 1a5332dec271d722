import { addMinutes, hasPassed } from "@/lib/core/time/wall-clock";
import { ownedBy } from "@/lib/platform/access/involvement";
import {
  allOf,
  allowIf,
  assertAllowed,
  holdsRole,
  isNotArchived,
  isSignedIn,
  type Permission,
} from "@/lib/platform/access/permission";
import { isAccepted } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import type { Conference, Prisma, Submission } from "@/lib/platform/db/client";
import { submissionNumber } from "../schema/status";

type Grace = { graceMinutes: number };
type Standing = Pick<Submission, "state" | "releasedDecision" | "extendedUntil">;

const isWithinDeadline = (deadline: Date | null, { graceMinutes }: Grace): boolean =>
  !hasPassed(deadline && addMinutes(deadline, graceMinutes));

/** As announced: the grace period is for those already typing. */
export function isCallOpen(conference: Conference, grace: Grace = { graceMinutes: 0 }): boolean {
  return (
    conference.status === "public" && conference.callOpen && isWithinDeadline(conference.submissionDeadline, grace)
  );
}

export function mayManageSubmissions(scope: Scope): Permission {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}

export function maySubmit(scope: Scope, grace: Grace): Permission {
  const inTime = isCallOpen(scope.conference, grace) || mayManageSubmissions(scope).ok;
  return allOf(isSignedIn(scope.actor), isNotArchived(scope), allowIf(inTime, "submissions.callClosed"));
}

export function wantsFinalVersion({ releasedDecision }: Pick<Submission, "releasedDecision">): boolean {
  return releasedDecision === "accepted" || releasedDecision === "revision";
}

/** The deadline that this submission's authors are working to. */
export function deadlineFor(conference: Conference, submission: Standing | null): Date | null {
  const usual = submission?.releasedDecision ? conference.finalDeadline : conference.submissionDeadline;
  const extended = submission?.extendedUntil;
  return extended && (usual ? extended > usual : !hasPassed(extended)) ? extended : usual;
}

/** For a submission that the actor may see. */
export function mayEdit(scope: Scope, submission: Standing, grace: Grace): Permission {
  const { conference } = scope;
  const isExtended = submission.extendedUntil !== null && isWithinDeadline(submission.extendedUntil, grace);
  const inTime = submission.releasedDecision
    ? wantsFinalVersion(submission) && isWithinDeadline(conference.finalDeadline, grace)
    : isCallOpen(conference, grace);
  return allOf(
    isNotArchived(scope),
    allowIf(submission.state !== "withdrawn", "submissions.isWithdrawn"),
    allowIf(inTime || isExtended || mayManageSubmissions(scope).ok, "submissions.editingClosed"),
  );
}

/** All that has been sent in, and the team's own drafts. An author's draft is private. */
export function teamSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  assertAllowed(mayManageSubmissions(scope));
  return { conferenceId: scope.conference.id, OR: [{ state: { not: "draft" } }, { enteredByTeam: true }] };
}

/** Those the actor may see in full, and edit in time. */
export function visibleSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  assertAllowed(isSignedIn(scope.actor));
  return {
    conferenceId: scope.conference.id,
    OR: [ownedBy(scope.personIds), ...(mayManageSubmissions(scope).ok ? [teamSubmissions(scope)] : [])],
  };
}

export function visibleSubmission(scope: Scope, number: string | number): Prisma.SubmissionWhereInput {
  return { ...visibleSubmissions(scope), number: submissionNumber(number) };
}

export function mayEditCall(scope: Scope): Permission {
  return allOf(mayManageSubmissions(scope), isNotArchived(scope));
}

type StepStanding = Pick<Submission, "state" | "releasedDecision" | "confirmedAt">;
export type Step = "withdraw" | "reinstate" | "confirm" | "delete";

/** For a submission that the actor may see. */
export function mayTakeStep(
  scope: Scope,
  step: Step,
  { state, releasedDecision, confirmedAt }: StepStanding,
): Permission {
  const possible: Record<Step, boolean> = {
    withdraw: state === "submitted",
    reinstate:
      state === "withdrawn" && (mayManageSubmissions(scope).ok || (isCallOpen(scope.conference) && !releasedDecision)),
    confirm: isAccepted({ state, releasedDecision }) && !confirmedAt,
    delete: state === "draft",
  };
  return allOf(isNotArchived(scope), allowIf(possible[step], "submissions.notNow"));
}

/** Tags may hold the team's opinion, so nobody sees or searches those of their own submission, or of one they declared. */
export function taggable({ personIds }: Scope): Prisma.SubmissionWhereInput {
  return { NOT: ownedBy(personIds), conflicts: { none: { personId: { in: personIds } } } };
}

export function needsApproval(
  scope: Scope,
  submission: Standing,
  { approvesEdits }: { approvesEdits: boolean },
): boolean {
  return approvesEdits && isAccepted(submission) && !mayManageSubmissions(scope).ok;
}

/** The draft of an invited talk, which the team has made for its speaker. */
export const REQUESTED_TALK = {
  state: "draft",
  enteredByTeam: true,
  kind: { format: "invited" },
} satisfies Prisma.SubmissionWhereInput;
