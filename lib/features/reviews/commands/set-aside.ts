import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, orNotFound, refuseIfStale } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Review, SetAsideCause, Tx } from "@/lib/platform/db/client";
import { Prisma, transact } from "@/lib/platform/db/client";
import { mailRequest, tellNotNeeded } from "../internal/notices";
import { assertMayChange, chairedSubmissions, mayChair, onCommittee } from "../policy/roles";
import { awaitsNextDecision } from "../policy/visibility";
import { readReviewSettings } from "../queries/settings";
import { weightedScore } from "../schema/form";
import { setAsideContent, setAsideInput } from "../schema/set-aside";
import { hasConflict } from "./assignments";
import { lockDecisions } from "./decisions";
import { auditSubject, ensurePair, lockAssignments } from "./rows";
// Taking a review out of the count, and putting it back. Nothing that was written is lost.

export async function storeSetAside(tx: Tx, review: Review, cause: SetAsideCause, reason = ""): Promise<void> {
  const { id, submissionId, reviewerId, submittedAt, draft } = review;
  refuseIfStale(await tx.review.deleteMany({ where: { id, version: review.version } }));
  const content = setAsideContent.parse(JSON.parse(JSON.stringify(review)));
  await tx.setAsideReview.create({
    data: { id, submissionId, reviewerId, submittedAt, cause, reason, content, draft: draft ?? Prisma.DbNull },
  });
}

export async function setReviewAside(scope: Scope, reviewId: string, input: unknown = {}): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const { reason } = parseInput(setAsideInput, input);
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    const where = { id: String(reviewId), submission: chairedSubmissions(scope) };
    const { submission, ...review } = orNotFound(await tx.review.findFirst({ where, include: { submission: true } }));
    await storeSetAside(tx, review, "chair", reason);
    await tellNotNeeded(tx, scope, submission, [review]);
    // Otherwise the next proposal would ask the same person again.
    const pair = { submissionId: submission.id, reviewerId: review.reviewerId };
    await ensurePair(tx, pair);
    await tx.pairRule.deleteMany({ where: { ...pair, kind: { not: "cleared" } } });
    await tx.pairRule.create({ data: { ...pair, kind: "forbidden" } });
    await logChange(tx, scope, "reviews.audit.setAside", {
      ...auditSubject(submission),
      detail: { reviewerId: review.reviewerId },
    });
  });
}

export async function restoreReview(scope: Scope, reviewId: string): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    await lockDecisions(tx, scope);
    const where = { id: String(reviewId), submission: chairedSubmissions(scope) };
    const aside = orNotFound(await tx.setAsideReview.findFirst({ where, include: { submission: true } }));
    const { id, submission, submissionId, reviewerId, submittedAt, draft } = aside;
    const pair = { submissionId, reviewerId };
    const content = setAsideContent.parse(aside.content);
    if (await hasConflict(tx, submissionId, reviewerId)) throw notPossible("reviews.aside.stillConflict");
    if (await tx.review.count({ where: pair })) throw notPossible("reviews.aside.hasAnother");
    const isMember = await tx.person.count({ where: { ...onCommittee(scope.conference.id), id: reviewerId } });
    if (!submittedAt && !content.isExternal && !isMember) throw notPossible("reviews.aside.noRole");

    const { form } = await readReviewSettings(scope.conference.id, tx);
    const isRated = submittedAt && Object.keys(content.ratings).length > 0;
    // While a further decision is to come, a review that reappeared could give it away.
    const isWithheld = submittedAt !== null && awaitsNextDecision(submission);
    await tx.setAsideReview.delete({ where: { id } });
    await tx.review.create({
      data: {
        ...{ ...content, ...pair, id, submittedAt, isWithheld },
        score: isRated ? weightedScore(form, content.ratings) : content.score,
        draft: draft ?? Prisma.DbNull,
        releasedText: Prisma.DbNull,
      },
    });
    await tx.pairRule.deleteMany({ where: { ...pair, kind: { in: ["forbidden", "declined"] } } });
    if (!submittedAt)
      await mailRequest(
        tx,
        scope,
        submission,
        await tx.person.findUniqueOrThrow({ where: { id: reviewerId } }),
        content.isExternal,
      );
    await logChange(tx, scope, "reviews.audit.restored", { ...auditSubject(submission), detail: { reviewerId } });
  });
}
