// Reviewers from outside the committee, each invited for one review.

import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import { fullName } from "@/lib/core/text/names";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { findOrCreatePerson, type PersonDetails } from "@/lib/features/people/commands/records";
import { mayReview } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Submission, type Tx, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { assertMayChange, chairedSubmissions, mayChair, UNSTARTED } from "../policy/roles";
import { findChaired } from "../queries/lookups";
import { findOwnReview } from "../queries/reviewing";
import { externalReviewerInput } from "../schema/input";
import { askForReview, hasConflict } from "./assignments";
import { dropAssignment } from "./reviewing";
import { auditSubject, ensurePair, lockAssignments } from "./rows";

async function invite(tx: Tx, scope: Scope, submission: Submission, details: PersonDetails): Promise<void> {
  const person = await findOrCreatePerson(tx, scope.conference.id, details, { isUnlisted: true });
  if (await hasConflict(tx, submission.id, person.id)) throw invalidField("email", "reviews.outsiders.inConflict");
  await askForReview(tx, scope, submission, person, true);
}

export async function inviteExternalReviewer(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const details = parseInput(externalReviewerInput, input);
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    await invite(tx, scope, await findChaired(tx, scope, number), details);
  });
}

/** Answers the same whoever is named, so that it cannot be used to guess at authors. */
export async function requestSubReviewer(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayReview(scope));
  const details = parseInput(externalReviewerInput, input);
  await transact(async (tx) => {
    const { submission, submissionId, reviewerId, submittedAt } = await findOwnReview(tx, scope, number);
    if (submittedAt) throw notPossible("reviews.alreadyWritten");
    await ensurePair(tx, { submissionId, reviewerId });
    const key = { submissionId, requesterId: reviewerId };
    await tx.subReviewRequest.upsert({
      where: { submissionId_requesterId: key },
      create: { ...key, ...details },
      update: details,
    });
    await logChange(tx, scope, "reviews.audit.subReviewerRequested", auditSubject(submission));
  });
}

/** On approval the outsider takes the requester's place, unless the requester has begun to write. */
export async function answerSubReviewRequest(scope: Scope, requestId: string, approve: boolean): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const { conference } = scope;
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    const { thread, requester, ...request } = orNotFound(
      await tx.subReviewRequest.findFirst({
        where: { id: String(requestId), thread: { submission: chairedSubmissions(scope) } },
        include: { thread: { include: { submission: true } }, requester: { include: { person: true } } },
      }),
    );
    const { submission } = thread;
    const pair = { submissionId: submission.id, reviewerId: request.requesterId };
    await tx.subReviewRequest.delete({ where: { id: request.id } });
    if (approve) await invite(tx, scope, submission, request);
    if (approve && (await tx.review.count({ where: { ...pair, ...UNSTARTED } })))
      await dropAssignment(tx, pair, `→ ${fullName(request)}`);
    await queueMail(tx, {
      template: approve ? "reviews.mails.requestApproved" : "reviews.mails.requestRefused",
      conference,
      to: requester.person,
      values: { title: plainLine(submission.title), link: absoluteUrl(`/c/${conference.slug}/review`) },
      submissionId: submission.id,
    });
    await logChange(tx, scope, "reviews.audit.subReviewerAnswered", {
      ...auditSubject(submission),
      detail: { approve },
    });
  });
}
