// What a reviewer sees of their own work.

import { orNotFound } from "@/lib/core/errors/refusal";
import { type Html, renderLine, renderText } from "@/lib/core/markup/html";
import { isBlindReview } from "@/lib/features/submissions/policy/reviewers";
import { type AbstractView, abstractSelect, abstractView } from "@/lib/features/submissions/schema/abstract";
import { submissionNumber } from "@/lib/features/submissions/schema/status";
import { requireUser } from "@/lib/platform/access/actor";
import { assertAllowed, mayReview } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Review, type Submission, type Tx } from "@/lib/platform/db/client";
import { areReviewsLocked, assertNotPaused, isSignedReview, ownReviews } from "../policy/roles";
import { type FormDesign, type ReviewContent, storedContent } from "../schema/form";
import { readReviewSettings } from "./settings";

export type TaskState = "todo" | "started" | "done" | "closed";
export type ReviewTask = { number: number; title: Html; state: TaskState };
export type ReviewForm = {
  abstract: AbstractView;
  form: FormDesign;
  guidance: Html | null;
  content: ReviewContent;
  version: number;
  isLocked: boolean;
  isSubmitted: boolean;
  hasDraft: boolean;
  /** The version that was reviewed, and the present one. */
  versions: { reviewed: number | null; current: number };
  requestedOutsider: string | null;
  /** What must not appear in the text for the authors. Null where reviews are signed. */
  ownName: { familyName: string; email: string } | null;
};

export function taskState(review: Pick<Review, "startedAt" | "submittedAt">, isClosed = false): TaskState {
  if (review.submittedAt) return "done";
  if (isClosed) return "closed";
  return review.startedAt ? "started" : "todo";
}

export async function listReviewTasks(scope: Scope): Promise<ReviewTask[]> {
  const reviews = await db().review.findMany({
    where: ownReviews(scope),
    select: {
      submittedAt: true,
      startedAt: true,
      submission: { select: { number: true, title: true, releasedDecision: true } },
    },
    orderBy: { submission: { number: "asc" } },
  });
  return reviews.map(({ submission, ...review }) => ({
    number: submission.number,
    title: renderLine(submission.title),
    state: taskState(review, areReviewsLocked(submission)),
  }));
}

/** The next outstanding review after this number, going round. */
export function nextToReview(tasks: ReviewTask[], after = 0): number | null {
  const open = tasks.filter(({ number, state }) => number !== after && (state === "todo" || state === "started"));
  return (open.find(({ number }) => number > after) ?? open[0])?.number ?? null;
}

export async function getReviewerHome(
  scope: Scope,
): Promise<{ tasks: ReviewTask[]; isMember: boolean; canBid: boolean }> {
  const [tasks, { biddingOpen }] = await Promise.all([listReviewTasks(scope), readReviewSettings(scope.conference.id)]);
  if (tasks.length === 0) assertAllowed(mayReview(scope));
  return { tasks, isMember: mayReview(scope).ok, canBid: biddingOpen && mayReview(scope).ok };
}

export async function findOwnReview(
  tx: Tx,
  scope: Scope,
  number: string | number,
): Promise<Review & { submission: Submission }> {
  assertNotPaused(scope);
  const where = { AND: [ownReviews(scope), { submission: { number: submissionNumber(number) } }] };
  return orNotFound(await tx.review.findFirst({ where, include: { submission: true } }));
}

export async function getReviewForm(scope: Scope, number: string | number): Promise<ReviewForm> {
  const { submission, submissionId, ...review } = await findOwnReview(db(), scope, number);
  const [{ form }, row, request] = await Promise.all([
    readReviewSettings(scope.conference.id),
    db().submission.findUniqueOrThrow({ where: { id: submissionId }, select: abstractSelect }),
    db().subReviewRequest.findFirst({ where: { submissionId, requesterId: review.reviewerId } }),
  ]);
  return {
    abstract: abstractView(row, scope.conference, { blind: isBlindReview(scope) }),
    form,
    guidance: form.guidance ? renderText(form.guidance, { idPrefix: "guidance", topHeading: 3 }) : null,
    content: storedContent.parse(review.draft ?? review),
    version: review.version,
    isLocked: areReviewsLocked(submission),
    isSubmitted: review.submittedAt !== null,
    hasDraft: review.draft !== null,
    versions: { reviewed: review.submissionVersion, current: submission.version },
    requestedOutsider: request?.email ?? null,
    ownName: isSignedReview(scope)
      ? null
      : { familyName: requireUser(scope.actor).familyName, email: requireUser(scope.actor).email },
  };
}

export async function previewText(scope: Scope, number: number, source: unknown): Promise<Html> {
  await findOwnReview(db(), scope, number);
  return renderText(String(source).slice(0, 100_000), { idPrefix: "preview", topHeading: 4 });
}
