// Rows that the reviewing tables hang from, made when they are first needed, and lookups that many commands share.

import { found } from "@/lib/core/errors/refusal";
import { submissionNumber } from "@/lib/features/submissions/status";
import type { Scope } from "@/lib/platform/access/scope";
import type { AuditDetails } from "@/lib/platform/audit/record";
import { type Prisma, type Submission, type Tx, takeTurn } from "@/lib/platform/db/client";
import { chairedSubmissions, REVIEWING_ROLES } from "./policy";

export async function ensureProfiles(tx: Tx, personIds: string[]): Promise<void> {
  await tx.reviewerProfile.createMany({ data: personIds.map((personId) => ({ personId })), skipDuplicates: true });
}

export async function ensureThreads(tx: Tx, submissionIds: string[]): Promise<void> {
  const data = submissionIds.map((submissionId) => ({ submissionId }));
  await tx.reviewThread.createMany({ data, skipDuplicates: true });
}

export type Pair = { submissionId: string; reviewerId: string };

export const pairKey = ({ submissionId, reviewerId }: Pair): string => `${submissionId} ${reviewerId}`;

export async function ensurePair(tx: Tx, { submissionId, reviewerId }: Pair): Promise<void> {
  await ensureProfiles(tx, [reviewerId]);
  await ensureThreads(tx, [submissionId]);
}

export function onCommittee(conferenceId: string): Prisma.PersonWhereInput {
  return { conferenceId, roles: { some: { role: { in: REVIEWING_ROLES } } } };
}

/** Of the actor's people, the one who sits on the committee. */
export async function ownMemberId(tx: Tx, scope: Scope): Promise<string> {
  const where = { ...onCommittee(scope.conference.id), id: { in: scope.personIds } };
  return found(await tx.person.findFirst({ where, select: { id: true }, orderBy: { serial: "asc" } })).id;
}

export async function findChaired(tx: Tx, scope: Scope, number: string | number): Promise<Submission> {
  const where = { ...chairedSubmissions(scope), number: submissionNumber(number) };
  return found(await tx.submission.findFirst({ where }));
}

export function about({ id, number }: { id: string; number: number }): AuditDetails {
  return { subject: `#${number}`, submissionId: id };
}

/** Changes to who reviews what take turns, so that none is checked against a state that another is changing. */
export function takeAssignmentTurn(tx: Tx, scope: Scope): Promise<void> {
  return takeTurn(tx, `assignments ${scope.conference.id}`);
}
