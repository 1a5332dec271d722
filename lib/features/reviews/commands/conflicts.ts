// Conflicts as chairs see and resolve them.

import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { allowIf, assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type Tx, transact } from "@/lib/platform/db/client";
import { assertMayChange, mayChair, onCommittee } from "../policy/roles";
import { findChaired } from "../queries/lookups";
import { conflictInput } from "../schema/input";
import type { Pair } from "../schema/pairs";
import { dropConflictedReviews } from "./consequences";
import { auditSubject, ensurePair, lockAssignments } from "./rows";

/** Records a conflict on the committee's side. Their review of it stops counting. */
export async function addConflict(
  tx: Tx,
  scope: Scope,
  { submissionId, reviewerId }: Pair,
  reason: string,
): Promise<void> {
  const key = { submissionId, personId: reviewerId };
  await tx.conflict.upsert({
    where: { submissionId_personId: key },
    create: { ...key, reason },
    update: { byCommittee: true, reason },
  });
  await dropConflictedReviews(tx, scope, { submissionId, reviewerId });
}

export async function recordConflict(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const { personId, reason } = parseInput(conflictInput, input);
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    const submission = await findChaired(tx, scope, number);
    const OR = [onCommittee(scope.conference.id), { reviews: { some: { submissionId: submission.id } } }];
    if (!(await tx.person.count({ where: { id: personId, OR } }))) throw invalidField("personId", "errors.choose");
    await addConflict(tx, scope, { submissionId: submission.id, reviewerId: personId }, reason);
    await logChange(tx, scope, "reviews.audit.conflictRecorded", { ...auditSubject(submission), detail: { personId } });
  });
}

/** Lifts a declared conflict or dismisses a suggested one. Nobody does so for themselves. */
export async function clearConflict(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const { personId } = parseInput(conflictInput, input);
  assertAllowed(allowIf(!scope.personIds.includes(personId), "reviews.conflicts.notOwn"));
  await transact(async (tx) => {
    const submission = await findChaired(tx, scope, number);
    if (!(await tx.person.count({ where: { conferenceId: scope.conference.id, id: personId } })))
      throw invalidField("personId", "errors.choose");
    const pair = { submissionId: submission.id, reviewerId: personId };
    await tx.conflict.deleteMany({ where: { submissionId: submission.id, personId } });
    await ensurePair(tx, pair);
    await tx.pairRule.createMany({ data: { ...pair, kind: "cleared" }, skipDuplicates: true });
    await logChange(tx, scope, "reviews.audit.conflictCleared", { ...auditSubject(submission), detail: { personId } });
  });
}
