import { parseInput } from "@/lib/core/errors/parse";
import { found, refuseIfStale } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import { sendMail } from "@/lib/features/mail/compose";
import { submissionNumber } from "@/lib/features/submissions/status";
import type { Scope } from "@/lib/platform/access/scope";
import { allowIf, demand, isKnown } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Submission, type Tx, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { isBarred } from "./assignments";
import { type Dossier, readDossier } from "./dossier";
import { chairedSubmissions, demandChange, mayChair } from "./policy";
import { findOwnReview } from "./reviewing";
import { about, ensurePair, ensureThreads, findChaired, onCommittee, ownMemberId } from "./rows";
import { commentInput, versionedTextInput } from "./schema";

/** Null until the actor's own review is in, so that the others' cannot sway it. */
export async function getDiscussion(scope: Scope, number: string | number): Promise<Dossier | null> {
  const { submissionId, submittedAt } = await findOwnReview(db(), scope, number);
  return submittedAt && readDossier(scope, submissionId, "reviewer");
}

async function joinDiscussion(
  tx: Tx,
  scope: Scope,
  number: number,
): Promise<{ submission: Submission; writerId: string }> {
  const chaired =
    mayChair(scope).ok &&
    (await tx.submission.findFirst({ where: { ...chairedSubmissions(scope), number: submissionNumber(number) } }));
  if (chaired) return { submission: chaired, writerId: await ownMemberId(tx, scope) };
  const { submission, reviewerId, submittedAt } = await findOwnReview(tx, scope, number);
  demand(allowIf(submittedAt !== null, "reviews.discussion.afterOwn"));
  return { submission, writerId: reviewerId };
}

/** Tells those who have reviewed that there is more to read. The mail names nobody and quotes nothing. */
export async function tellReviewers(tx: Tx, scope: Scope, submission: Submission): Promise<void> {
  const { conference } = scope;
  const { id: submissionId, number, title } = submission;
  const reviews = await tx.review.findMany({
    where: {
      submissionId,
      submittedAt: { not: null },
      reviewerId: { notIn: scope.personIds },
      OR: [{ isExternal: true }, { reviewer: onCommittee(conference.id) }],
    },
    select: { reviewer: true },
  });
  const values = { title: plainLine(title), link: absoluteUrl(`/c/${conference.slug}/review/${number}#discussion`) };
  for (const { reviewer: to } of reviews) {
    if (await isBarred(tx, submissionId, to.id)) continue;
    const supersedeKey = `discussion ${submissionId} ${to.id}`;
    await sendMail(tx, { template: "reviews.mails.discussed", conference, to, values, submissionId, supersedeKey });
  }
}

export async function addComment(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, isKnown(scope.actor));
  await transact(async (tx) => {
    const { submission, writerId } = await joinDiscussion(tx, scope, number);
    const { parentId, ...comment } = parseInput(commentInput, input);
    const submissionId = submission.id;
    const parent = parentId ? found(await tx.reviewComment.findFirst({ where: { id: parentId, submissionId } })) : null;
    await ensurePair(tx, { submissionId, reviewerId: writerId });
    await tx.reviewComment.create({
      data: { ...comment, submissionId, writerId, parentId: parent?.parentId ?? parentId },
    });
    await tellReviewers(tx, scope, submission);
    await record(tx, scope, "reviews.audit.commented", about(submission));
  });
}

/** Only one's own. Its replies stay. */
export async function removeComment(scope: Scope, number: number, commentId: string): Promise<void> {
  demandChange(scope, isKnown(scope.actor));
  await transact(async (tx) => {
    const { submission } = await joinDiscussion(tx, scope, number);
    const where = { id: String(commentId), submissionId: submission.id, writerId: { in: scope.personIds } };
    const { id } = found(await tx.reviewComment.findFirst({ where }));
    await tx.reviewComment.updateMany({ where: { parentId: id }, data: { parentId: null } });
    await tx.reviewComment.delete({ where: { id } });
    await record(tx, scope, "reviews.audit.commentRemoved", about(submission));
  });
}

export async function saveMetaReview(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, mayChair(scope));
  const { text, version } = parseInput(versionedTextInput, input);
  await transact(async (tx) => {
    const submission = await findChaired(tx, scope, number);
    await ensureThreads(tx, [submission.id]);
    const where = { submissionId: submission.id, metaReviewVersion: version };
    refuseIfStale(
      await tx.reviewThread.updateMany({ where, data: { metaReview: text, metaReviewVersion: version + 1 } }),
    );
    await record(tx, scope, "reviews.audit.metaReviewed", about(submission));
  });
}
