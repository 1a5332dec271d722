import { addMinutes, hasPassed } from "@/lib/core/time/wall-clock";
import { acceptedSubmissions, ownedBy } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { allOf, allowIf, demand, holdsRole, isKnown, isNotArchived, type Verdict } from "@/lib/platform/access/verdict";
import type { Conference, Prisma, Submission } from "@/lib/platform/db/client";
import { submissionNumber } from "./status";

type Grace = { graceMinutes: number };
type Standing = Pick<Submission, "state" | "releasedDecision" | "extendedUntil">;

const isInTime = (deadline: Date | null, { graceMinutes }: Grace): boolean =>
  !hasPassed(deadline && addMinutes(deadline, graceMinutes));

/** As announced: the grace period is for those already typing. */
export function isCallOpen(conference: Conference, grace: Grace = { graceMinutes: 0 }): boolean {
  return conference.status === "public" && conference.callOpen && isInTime(conference.submissionDeadline, grace);
}

export function mayManageSubmissions(scope: Scope): Verdict {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}

export function maySubmit(scope: Scope, grace: Grace): Verdict {
  const inTime = isCallOpen(scope.conference, grace) || mayManageSubmissions(scope).ok;
  return allOf(isKnown(scope.actor), isNotArchived(scope), allowIf(inTime, "submissions.callClosed"));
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
export function mayEdit(scope: Scope, submission: Standing, grace: Grace): Verdict {
  const { conference } = scope;
  const isExtended = submission.extendedUntil !== null && isInTime(submission.extendedUntil, grace);
  const inTime = submission.releasedDecision
    ? wantsFinalVersion(submission) && isInTime(conference.finalDeadline, grace)
    : isCallOpen(conference, grace);
  return allOf(
    isNotArchived(scope),
    allowIf(submission.state !== "withdrawn", "submissions.isWithdrawn"),
    allowIf(inTime || isExtended || mayManageSubmissions(scope).ok, "submissions.editingClosed"),
  );
}

/** All that has been sent in, and the team's own drafts. An author's draft is private. */
export function teamSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  demand(mayManageSubmissions(scope));
  return { conferenceId: scope.conference.id, OR: [{ state: { not: "draft" } }, { enteredByTeam: true }] };
}

/** Those the actor may see in full, and edit in time. */
export function visibleSubmissions(scope: Scope): Prisma.SubmissionWhereInput {
  demand(isKnown(scope.actor));
  return {
    conferenceId: scope.conference.id,
    OR: [ownedBy(scope.personIds), ...(mayManageSubmissions(scope).ok ? [teamSubmissions(scope)] : [])],
  };
}

export function visibleSubmission(scope: Scope, number: string | number): Prisma.SubmissionWhereInput {
  return { ...visibleSubmissions(scope), number: submissionNumber(number) };
}

/** Abstracts become public with the programme or the book, whichever comes first. */
export function publicSubmissions(conferenceId: string): Prisma.SubmissionWhereInput {
  const published = {
    OR: [{ programmeReleases: { some: {} } }, { bookEditions: { some: { publishedAt: { not: null } } } }],
  };
  return { ...acceptedSubmissions(conferenceId), conference: published };
}
