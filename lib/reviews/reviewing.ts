import { ownSubmissions } from "@/lib/access/involvement";
import type { Scope } from "@/lib/access/scope";
import { allowIf, demand, isNotArchived } from "@/lib/access/verdict";
import { record } from "@/lib/audit/record";
import { db, type Review, transact } from "@/lib/db/client";
import { parseInput } from "@/lib/errors/parse";
import { found, refuseIfStale } from "@/lib/errors/refusal";
import { type Html, renderLine, renderText } from "@/lib/markup/html";
import { type AbstractView, abstractSelect, abstractView } from "@/lib/submissions/abstract";
import { submissionNumber } from "@/lib/submissions/status";
import { isBlindReview, ownReviews } from "./policy";
import { reviewInput } from "./schema";

export type ReviewTask = { number: number; title: Html; isDone: boolean };
export type ReviewForm = {
  abstract: AbstractView;
  isLocked: boolean;
  review: Pick<Review, "version" | "score" | "confidence" | "forAuthors" | "forCommittee">;
};

export async function listReviewTasks(scope: Scope): Promise<ReviewTask[]> {
  const reviews = await db().review.findMany({
    where: ownReviews(scope),
    select: { submittedAt: true, submission: { select: { number: true, title: true } } },
    orderBy: { submission: { number: "asc" } },
  });
  return reviews.map(({ submission, submittedAt }) => ({
    number: submission.number,
    title: renderLine(submission.title),
    isDone: submittedAt !== null,
  }));
}

export async function getReviewForm(scope: Scope, number: string | number): Promise<ReviewForm> {
  const { submission, ...review } = found(
    await db().review.findFirst({
      where: { AND: [ownReviews(scope), { submission: { number: submissionNumber(number) } }] },
      select: {
        version: true,
        score: true,
        confidence: true,
        forAuthors: true,
        forCommittee: true,
        submission: { select: { ...abstractSelect, releasedDecision: true } },
      },
    }),
  );
  const blind = isBlindReview(scope);
  return {
    review,
    abstract: abstractView(submission, scope.conference, { blind }),
    isLocked: submission.releasedDecision !== null,
  };
}

export async function submitReview(scope: Scope, number: number, input: unknown): Promise<void> {
  const where = { AND: [ownReviews(scope), { submission: { number } }] };
  demand(isNotArchived(scope));
  await transact(async (tx) => {
    const { id, submission } = found(await tx.review.findFirst({ where, include: { submission: true } }));
    demand(allowIf(submission.releasedDecision === null, "reviews.locked"));
    const { version, ...content } = parseInput(reviewInput, input);
    const data = {
      ...content,
      submissionVersion: submission.version,
      submittedAt: new Date(),
      version: { increment: 1 },
    };
    refuseIfStale(await tx.review.updateMany({ where: { id, version }, data }));
    await record(tx, scope, "reviews.audit.reviewed", { subject: `#${number}`, submissionId: submission.id });
  });
}

/** What reviewers wrote for the authors, unsigned, once the decision is released. */
export async function listFeedback(scope: Scope, submissionId: string): Promise<Html[]> {
  const reviews = await db().review.findMany({
    where: {
      submissionId,
      submittedAt: { not: null },
      submission: { ...ownSubmissions(scope), releasedDecision: { not: null } },
    },
    select: { forAuthors: true },
    orderBy: { id: "asc" },
  });
  return reviews.map(({ forAuthors }, index) => renderText(forAuthors, { idPrefix: `review${index}`, topHeading: 4 }));
}
