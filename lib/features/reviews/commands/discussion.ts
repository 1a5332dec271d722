import { parseInput } from "@/lib/core/errors/parse";
import { orNotFound, refuseIfStale } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { submissionNumber } from "@/lib/features/submissions/schema/status";
import { assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Submission, type Tx, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { assertMayChange, chairedSubmissions, mayChair, onCommittee } from "../policy/roles";
import { awaitsNextDecision, mayReadOtherReviews, metaReviewForAuthors } from "../policy/visibility";
import { findChaired, ownMemberId } from "../queries/lookups";
import { findOwnReview } from "../queries/reviewing";
import { commentInput, versionedTextInput } from "../schema/input";
import { hasConflict } from "./assignments";
import { lockDecisions } from "./decisions";
import { auditSubject, ensurePair, ensureThreads } from "./rows";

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
  assertAllowed(mayReadOtherReviews({ submittedAt }));
  return { submission, writerId: reviewerId };
}

/** Tells those who have reviewed that there is more to read. The mail names nobody and quotes nothing. */
export async function notifyReviewers(tx: Tx, scope: Scope, submission: Submission): Promise<void> {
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
    if (await hasConflict(tx, submissionId, to.id)) continue;
    const supersedeKey = `discussion ${submissionId} ${to.id}`;
    await queueMail(tx, { template: "reviews.mails.discussed", conference, to, values, submissionId, supersedeKey });
  }
}

export async function addComment(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, isSignedIn(scope.actor));
  await transact(async (tx) => {
    await lockDecisions(tx, scope);
    const { submission, writerId } = await joinDiscussion(tx, scope, number);
    const { parentId, ...comment } = parseInput(commentInput, input);
    const submissionId = submission.id;
    const parent = parentId
      ? orNotFound(await tx.reviewComment.findFirst({ where: { id: parentId, submissionId } }))
      : null;
    await ensurePair(tx, { submissionId, reviewerId: writerId });
    await tx.reviewComment.create({
      data: {
        ...comment,
        isWithheld: comment.forAuthors && awaitsNextDecision(submission),
        submissionId,
        writerId,
        parentId: parent?.parentId ?? parentId,
      },
    });
    await notifyReviewers(tx, scope, submission);
    await logChange(tx, scope, "reviews.audit.commented", auditSubject(submission));
  });
}

/** Only one's own. Its replies stay. */
export async function removeComment(scope: Scope, number: number, commentId: string): Promise<void> {
  assertMayChange(scope, isSignedIn(scope.actor));
  await transact(async (tx) => {
    const { submission } = await joinDiscussion(tx, scope, number);
    const where = { id: String(commentId), submissionId: submission.id, writerId: { in: scope.personIds } };
    const { id } = orNotFound(await tx.reviewComment.findFirst({ where }));
    await tx.reviewComment.updateMany({ where: { parentId: id }, data: { parentId: null } });
    await tx.reviewComment.delete({ where: { id } });
    await logChange(tx, scope, "reviews.audit.commentRemoved", auditSubject(submission));
  });
}

export async function saveMetaReview(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const { text, version } = parseInput(versionedTextInput, input);
  await transact(async (tx) => {
    await lockDecisions(tx, scope);
    const submission = await findChaired(tx, scope, number);
    await ensureThreads(tx, [submission.id]);
    const thread = await tx.reviewThread.findUniqueOrThrow({ where: { submissionId: submission.id } });
    const known = metaReviewForAuthors(thread, submission);
    const releasedMetaReview = awaitsNextDecision(submission) && text !== known ? known : null;
    const where = { submissionId: submission.id, metaReviewVersion: version };
    const data = { metaReview: text, releasedMetaReview, metaReviewVersion: version + 1 };
    refuseIfStale(await tx.reviewThread.updateMany({ where, data }));
    await logChange(tx, scope, "reviews.audit.metaReviewed", auditSubject(submission));
  });
}
