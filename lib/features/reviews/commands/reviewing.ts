import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, refuseIfStale } from "@/lib/core/errors/refusal";
import { editorState } from "@/lib/features/submissions/schema/input";
import { allowIf, assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { Prisma, type Review, type Tx, transact } from "@/lib/platform/db/client";
import { areReviewsLocked, assertMayChange } from "../policy/roles";
import { awaitsNextDecision } from "../policy/visibility";
import { findOwnReview } from "../queries/reviewing";
import { readReviewSettings } from "../queries/settings";
import { releasedText, reviewInput, weightedScore } from "../schema/form";
import { declineInput } from "../schema/input";
import type { Pair } from "../schema/pairs";
import { addConflict } from "./conflicts";
import { lockDecisions } from "./decisions";
import { auditSubject, ensurePair, lockAssignments } from "./rows";
import { lockReviewForm } from "./settings";

/** Keeps what the authors have been given, before the review changes for the first time since. */
function withhold(review: Review): Prisma.ReviewUpdateManyMutationInput {
  if (review.isWithheld) return {};
  return { isWithheld: true, releasedText: review.submittedAt ? releasedText.parse(review) : Prisma.DbNull };
}

async function save(scope: Scope, number: number, input: unknown, isDraft: boolean): Promise<number> {
  assertMayChange(scope, isSignedIn(scope.actor));
  return transact(async (tx) => {
    if (!isDraft) await lockDecisions(tx, scope);
    const { submission, ...before } = await findOwnReview(tx, scope, number);
    const { id, startedAt, submittedAt } = before;
    assertAllowed(allowIf(!areReviewsLocked(submission), "reviews.locked"));
    if (!isDraft) await lockReviewForm(tx, scope);
    const { form } = await readReviewSettings(scope.conference.id, tx);
    const { version: seen, ...content } = parseInput(reviewInput(form, isDraft), input);
    const { writer } = parseInput(editorState.pick({ writer: true }), input);
    const version = writer && writer === before.writer ? before.version : seen;
    const now = new Date();
    const submitted = {
      ...content,
      draft: Prisma.DbNull,
      score: weightedScore(form, content.ratings),
      submissionVersion: submission.version,
      submittedAt: submittedAt ?? now,
      ...(awaitsNextDecision(submission) && withhold(before)),
    };
    const data = {
      ...(isDraft ? { draft: content } : submitted),
      startedAt: startedAt ?? now,
      writer,
      version: version + 1,
    };
    refuseIfStale(await tx.review.updateMany({ where: { id, version }, data }));
    if (!isDraft) await logChange(tx, scope, "reviews.audit.reviewed", auditSubject(submission));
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

/** Ends an outstanding review, and keeps proposals from making the pair again. */
export async function dropAssignment(tx: Tx, pair: Pair, note: string): Promise<void> {
  const { count } = await tx.review.deleteMany({ where: { ...pair, submittedAt: null } });
  if (count === 0) throw notPossible("reviews.alreadyWritten");
  await ensurePair(tx, pair);
  await tx.pairRule.deleteMany({ where: { ...pair, kind: { not: "cleared" } } });
  await tx.pairRule.create({ data: { ...pair, kind: "declined", note } });
  await tx.subReviewRequest.deleteMany({ where: { submissionId: pair.submissionId, requesterId: pair.reviewerId } });
}

export async function declineReview(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, isSignedIn(scope.actor));
  const { reason, isConflict } = parseInput(declineInput, input);
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    const { submission, submissionId, reviewerId } = await findOwnReview(tx, scope, number);
    await dropAssignment(tx, { submissionId, reviewerId }, reason);
    if (isConflict) await addConflict(tx, scope, { submissionId, reviewerId }, reason);
    await logChange(tx, scope, "reviews.audit.declined", auditSubject(submission));
  });
}
