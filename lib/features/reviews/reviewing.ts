// A reviewer's own work.

import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found, refuseIfStale } from "@/lib/core/errors/refusal";
import { type Html, renderLine, renderText } from "@/lib/core/markup/html";
import { type AbstractView, abstractSelect, abstractView } from "@/lib/features/submissions/abstract";
import { submissionNumber } from "@/lib/features/submissions/status";
import type { Scope } from "@/lib/platform/access/scope";
import { allowIf, demand, isKnown } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, Prisma, type Review, type Submission, type Tx, transact } from "@/lib/platform/db/client";
import { bar } from "./conflicts";
import { type FormDesign, type ReviewContent, reviewInput, storedContent, weightedScore } from "./form";
import { demandChange, isBlindReview, isSettled, mayReview, ownReviews } from "./policy";
import { about, ensurePair, type Pair, takeAssignmentTurn } from "./rows";
import { declineInput } from "./schema";
import { readSettings, takeFormTurn } from "./settings";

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
    state: taskState(review, isSettled(submission)),
  }));
}

/** The next outstanding review after this number, going round. */
export function nextToReview(tasks: ReviewTask[], after = 0): number | null {
  const open = tasks.filter(({ number, state }) => number !== after && (state === "todo" || state === "started"));
  return (open.find(({ number }) => number > after) ?? open[0])?.number ?? null;
}

export async function getDesk(scope: Scope): Promise<{ tasks: ReviewTask[]; isMember: boolean; canBid: boolean }> {
  const [tasks, { biddingOpen }] = await Promise.all([listReviewTasks(scope), readSettings(scope.conference.id)]);
  if (tasks.length === 0) demand(mayReview(scope));
  return { tasks, isMember: mayReview(scope).ok, canBid: biddingOpen && mayReview(scope).ok };
}

export async function findOwnReview(
  tx: Tx,
  scope: Scope,
  number: string | number,
): Promise<Review & { submission: Submission }> {
  const where = { AND: [ownReviews(scope), { submission: { number: submissionNumber(number) } }] };
  return found(await tx.review.findFirst({ where, include: { submission: true } }));
}

export async function getReviewForm(scope: Scope, number: string | number): Promise<ReviewForm> {
  const { submission, submissionId, ...review } = await findOwnReview(db(), scope, number);
  const [{ form }, row, request] = await Promise.all([
    readSettings(scope.conference.id),
    db().submission.findUniqueOrThrow({ where: { id: submissionId }, select: abstractSelect }),
    db().subReviewRequest.findFirst({ where: { submissionId, requesterId: review.reviewerId } }),
  ]);
  return {
    abstract: abstractView(row, scope.conference, { blind: isBlindReview(scope) }),
    form,
    guidance: form.guidance ? renderText(form.guidance, { idPrefix: "guidance", topHeading: 3 }) : null,
    content: storedContent.parse(review.draft ?? review),
    version: review.version,
    isLocked: isSettled(submission),
    isSubmitted: review.submittedAt !== null,
    hasDraft: review.draft !== null,
    versions: { reviewed: review.submissionVersion, current: submission.version },
    requestedOutsider: request?.email ?? null,
  };
}

async function save(scope: Scope, number: number, input: unknown, isDraft: boolean): Promise<number> {
  demandChange(scope, isKnown(scope.actor));
  return transact(async (tx) => {
    const { id, submission, startedAt, submittedAt } = await findOwnReview(tx, scope, number);
    demand(allowIf(!isSettled(submission), "reviews.locked"));
    if (!isDraft) await takeFormTurn(tx, scope);
    const { form } = await readSettings(scope.conference.id, tx);
    const { version, ...content } = parseInput(reviewInput(form, isDraft), input);
    const now = new Date();
    const submitted = {
      ...content,
      draft: Prisma.DbNull,
      score: weightedScore(form, content.ratings),
      submissionVersion: submission.version,
      submittedAt: submittedAt ?? now,
    };
    const data = { ...(isDraft ? { draft: content } : submitted), startedAt: startedAt ?? now, version: version + 1 };
    refuseIfStale(await tx.review.updateMany({ where: { id, version }, data }));
    if (!isDraft) await record(tx, scope, "reviews.audit.reviewed", about(submission));
    return data.version;
  });
}

/** Keeps what is typed, for the reviewer's eyes only. Returns the version that the next save must name. */
export function saveDraft(scope: Scope, number: number, input: unknown): Promise<number> {
  return save(scope, number, input, true);
}

export function submitReview(scope: Scope, number: number, input: unknown): Promise<number> {
  return save(scope, number, input, false);
}

export async function previewText(scope: Scope, number: number, source: unknown): Promise<Html> {
  await findOwnReview(db(), scope, number);
  return renderText(String(source).slice(0, 100_000), { idPrefix: "preview", topHeading: 4 });
}

/** Ends an outstanding review, and keeps proposals from making the pair again. */
export async function stepDown(tx: Tx, pair: Pair, note: string): Promise<void> {
  const { count } = await tx.review.deleteMany({ where: { ...pair, submittedAt: null } });
  if (count === 0) throw conflict("reviews.alreadyWritten");
  await ensurePair(tx, pair);
  await tx.pairRule.deleteMany({ where: { ...pair, kind: { not: "cleared" } } });
  await tx.pairRule.create({ data: { ...pair, kind: "declined", note } });
  await tx.subReviewRequest.deleteMany({ where: { submissionId: pair.submissionId, requesterId: pair.reviewerId } });
}

export async function declineReview(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, isKnown(scope.actor));
  const { reason, isConflict } = parseInput(declineInput, input);
  await transact(async (tx) => {
    await takeAssignmentTurn(tx, scope);
    const { submission, submissionId, reviewerId } = await findOwnReview(tx, scope, number);
    await stepDown(tx, { submissionId, reviewerId }, reason);
    if (isConflict) await bar(tx, { submissionId, reviewerId }, reason);
    await record(tx, scope, "reviews.audit.declined", about(submission));
  });
}
