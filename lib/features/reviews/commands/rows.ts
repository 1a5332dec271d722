// Rows that the reviewing tables hang from, made when they are first needed, and what many commands share.

import type { Scope } from "@/lib/platform/access/scope";
import type { AuditDetails } from "@/lib/platform/audit/log";
import { acquireLock, type Tx } from "@/lib/platform/db/client";
import type { Pair } from "../schema/pairs";

export async function ensureProfiles(tx: Tx, personIds: string[]): Promise<void> {
  await tx.reviewerProfile.createMany({ data: personIds.map((personId) => ({ personId })), skipDuplicates: true });
}

export async function ensureThreads(tx: Tx, submissionIds: string[]): Promise<void> {
  const data = submissionIds.map((submissionId) => ({ submissionId }));
  await tx.reviewThread.createMany({ data, skipDuplicates: true });
}

export async function ensurePair(tx: Tx, { submissionId, reviewerId }: Pair): Promise<void> {
  await ensureProfiles(tx, [reviewerId]);
  await ensureThreads(tx, [submissionId]);
}

export function auditSubject({ id, number }: { id: string; number: number }): AuditDetails {
  return { subject: `#${number}`, submissionId: id };
}

/** Changes to who reviews what take turns, so that none is checked against a state that another is changing. */
export function lockAssignments(tx: Tx, scope: Scope): Promise<void> {
  return acquireLock(tx, `assignments ${scope.conference.id}`);
}
