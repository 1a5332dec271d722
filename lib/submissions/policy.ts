import { hasRole, type Scope } from "@/lib/access/scope";
import { allOf, allowIf, holdsRole, isKnown, isNotArchived, type Verdict } from "@/lib/access/verdict";
import type { Conference, Submission } from "@/lib/db/client";
import { hasPassed } from "@/lib/time/wall-clock";

export function isCallOpen(conference: Conference): boolean {
  return conference.status === "public" && conference.callOpen && !hasPassed(conference.submissionDeadline);
}

export function mayManageSubmissions(scope: Scope): Verdict {
  return holdsRole(scope, ["organizer", "chair"], "errors.teamOnly");
}

export function maySubmit(scope: Scope): Verdict {
  const inTime = isCallOpen(scope.conference) || hasRole(scope, "organizer", "chair");
  return allOf(isKnown(scope.actor), isNotArchived(scope), allowIf(inTime, "submissions.callClosed"));
}

/** For a submission that the actor may see. */
export function mayEdit(scope: Scope, submission: Pick<Submission, "state" | "releasedDecision">): Verdict {
  const wantsFinal = submission.releasedDecision === "accepted" || submission.releasedDecision === "revision";
  const inTime = submission.releasedDecision
    ? wantsFinal && !hasPassed(scope.conference.finalDeadline)
    : isCallOpen(scope.conference);
  return allOf(
    isNotArchived(scope),
    allowIf(submission.state !== "withdrawn", "submissions.isWithdrawn"),
    allowIf(inTime || hasRole(scope, "organizer", "chair"), "submissions.editingClosed"),
  );
}
