// Reviewers from outside the committee, each invited for one review.

import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found, invalidField } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import { fullName } from "@/lib/core/text/names";
import { sendMail } from "@/lib/features/mail/compose";
import { type PersonDetails, personFor } from "@/lib/features/people/records";
import type { Scope } from "@/lib/platform/access/scope";
import { record } from "@/lib/platform/audit/record";
import { type Submission, type Tx, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { askForReview, isBarred } from "./assignments";
import { chairedSubmissions, demandChange, mayChair, mayReview, unstarted } from "./policy";
import { findOwnReview, stepDown } from "./reviewing";
import { about, ensurePair, findChaired, takeAssignmentTurn } from "./rows";
import { outsiderInput } from "./schema";

async function invite(tx: Tx, scope: Scope, submission: Submission, details: PersonDetails): Promise<void> {
  const person = await personFor(tx, scope.conference.id, details);
  if (await isBarred(tx, submission.id, person.id)) throw invalidField("email", "reviews.outsiders.inConflict");
  await askForReview(tx, scope, submission, person, true);
}

export async function inviteOutsider(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, mayChair(scope));
  const details = parseInput(outsiderInput, input);
  await transact(async (tx) => {
    await takeAssignmentTurn(tx, scope);
    await invite(tx, scope, await findChaired(tx, scope, number), details);
  });
}

/** Answers the same whoever is named, so that it cannot be used to guess at authors. */
export async function requestSubReviewer(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, mayReview(scope));
  const details = parseInput(outsiderInput, input);
  await transact(async (tx) => {
    const { submission, submissionId, reviewerId, submittedAt } = await findOwnReview(tx, scope, number);
    if (submittedAt) throw conflict("reviews.alreadyWritten");
    await ensurePair(tx, { submissionId, reviewerId });
    const key = { submissionId, requesterId: reviewerId };
    await tx.subReviewRequest.upsert({
      where: { submissionId_requesterId: key },
      create: { ...key, ...details },
      update: details,
    });
    await record(tx, scope, "reviews.audit.subReviewerRequested", about(submission));
  });
}

/** On approval the outsider takes the requester's place, unless the requester has begun to write. */
export async function answerSubReviewRequest(scope: Scope, requestId: string, approve: boolean): Promise<void> {
  demandChange(scope, mayChair(scope));
  const { conference } = scope;
  await transact(async (tx) => {
    await takeAssignmentTurn(tx, scope);
    const { thread, requester, ...request } = found(
      await tx.subReviewRequest.findFirst({
        where: { id: String(requestId), thread: { submission: chairedSubmissions(scope) } },
        include: { thread: { include: { submission: true } }, requester: { include: { person: true } } },
      }),
    );
    const { submission } = thread;
    const pair = { submissionId: submission.id, reviewerId: request.requesterId };
    await tx.subReviewRequest.delete({ where: { id: request.id } });
    if (approve) await invite(tx, scope, submission, request);
    if (approve && (await tx.review.count({ where: { ...pair, ...unstarted } })))
      await stepDown(tx, pair, `→ ${fullName(request)}`);
    await sendMail(tx, {
      template: approve ? "reviews.mails.requestApproved" : "reviews.mails.requestRefused",
      conference,
      to: requester.person,
      values: { title: plainLine(submission.title), link: absoluteUrl(`/c/${conference.slug}/review`) },
      submissionId: submission.id,
    });
    await record(tx, scope, "reviews.audit.subReviewerAnswered", { ...about(submission), detail: { approve } });
  });
}
