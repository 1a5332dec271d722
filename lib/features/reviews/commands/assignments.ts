// Assigning by hand.

import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { inConflictWith } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Person, type Submission, type Tx, transact } from "@/lib/platform/db/client";
import { mailRequest, tellNotNeeded } from "../internal/notices";
import { areReviewsLocked, assertMayChange, chairedSubmissions, mayChair, onCommittee } from "../policy/roles";
import { findChaired } from "../queries/lookups";
import { assignmentInput, ruleInput } from "../schema/input";
import { auditSubject, ensurePair, lockAssignments } from "./rows";

export async function hasConflict(tx: Tx, submissionId: string, personId: string): Promise<boolean> {
  return (await tx.submission.count({ where: { id: submissionId, ...inConflictWith([personId]) } })) > 0;
}

/** A committee member who has no conflict with the submission. */
export async function findEligible(tx: Tx, submission: Submission, reviewerId: string): Promise<Person> {
  const reviewer = await tx.person.findFirst({ where: { ...onCommittee(submission.conferenceId), id: reviewerId } });
  if (!reviewer || (await hasConflict(tx, submission.id, reviewerId)))
    throw invalidField("reviewerId", "reviews.notEligible");
  return reviewer;
}

/** A chair's own choice overrides an earlier decline or ban of the pair. */
export async function askForReview(
  tx: Tx,
  scope: Scope,
  submission: Submission,
  reviewer: Person,
  isExternal: boolean,
): Promise<void> {
  const pair = { submissionId: submission.id, reviewerId: reviewer.id };
  if (areReviewsLocked(submission)) throw notPossible("reviews.locked");
  const { count } = await tx.review.createMany({ data: { ...pair, isExternal }, skipDuplicates: true });
  if (count === 0) throw invalidField(isExternal ? "email" : "reviewerId", "reviews.notEligible");
  await tx.pairRule.deleteMany({ where: { ...pair, kind: { in: ["declined", "forbidden"] } } });
  await mailRequest(tx, scope, submission, reviewer, isExternal);
  await logChange(tx, scope, "reviews.audit.assigned", {
    ...auditSubject(submission),
    detail: { reviewerId: reviewer.id },
  });
}

export async function assignReviewer(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const { reviewerId } = parseInput(assignmentInput, input);
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    const submission = await findChaired(tx, scope, number);
    await askForReview(tx, scope, submission, await findEligible(tx, submission, reviewerId), false);
  });
}

export async function unassignReviewer(scope: Scope, reviewId: string): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const where = { id: String(reviewId), submission: chairedSubmissions(scope) };
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    const { submission, ...review } = orNotFound(await tx.review.findFirst({ where, include: { submission: true } }));
    const { id, reviewerId } = review;
    const { count } = await tx.review.deleteMany({ where: { id, submittedAt: null } });
    if (count === 0) throw notPossible("reviews.alreadyWritten");
    await tellNotNeeded(tx, scope, submission, [review]);
    await tx.pairRule.deleteMany({ where: { submissionId: submission.id, reviewerId, kind: "pinned" } });
    await logChange(tx, scope, "reviews.audit.unassigned", { ...auditSubject(submission), detail: { reviewerId } });
  });
}

/** Pins or forbids a pair for every later proposal. */
export async function setPairRule(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const { reviewerId, kind } = parseInput(ruleInput, input);
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    const submission = await findChaired(tx, scope, number);
    await findEligible(tx, submission, reviewerId);
    const pair = { submissionId: submission.id, reviewerId };
    if (kind === "forbidden" && (await tx.review.count({ where: pair })))
      throw invalidField("reviewerId", "reviews.rules.assigned");
    await ensurePair(tx, pair);
    await tx.pairRule.deleteMany({ where: { ...pair, kind: { not: "cleared" } } });
    await tx.pairRule.create({ data: { ...pair, kind } });
    await logChange(tx, scope, "reviews.audit.ruleSet", { ...auditSubject(submission), detail: { reviewerId, kind } });
  });
}

export async function removePairRule(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const { reviewerId } = parseInput(assignmentInput, input);
  await transact(async (tx) => {
    const submission = await findChaired(tx, scope, number);
    await tx.pairRule.deleteMany({ where: { submissionId: submission.id, reviewerId, kind: { not: "cleared" } } });
    await logChange(tx, scope, "reviews.audit.ruleSet", {
      ...auditSubject(submission),
      detail: { reviewerId, kind: null },
    });
  });
}
