import { orNotFound } from "@/lib/core/errors/refusal";
import { submissionNumber } from "@/lib/features/submissions/schema/status";
import type { Scope } from "@/lib/platform/access/scope";
import type { Submission, Tx } from "@/lib/platform/db/client";
import { chairedSubmissions, onCommittee } from "../policy/roles";

/** Of the actor's people, the one who sits on the committee. */
export async function ownMemberId(tx: Tx, scope: Scope): Promise<string> {
  const where = { ...onCommittee(scope.conference.id), id: { in: scope.personIds } };
  return orNotFound(await tx.person.findFirst({ where, select: { id: true }, orderBy: { serial: "asc" } })).id;
}

export async function findChaired(tx: Tx, scope: Scope, number: string | number): Promise<Submission> {
  const where = { ...chairedSubmissions(scope), number: submissionNumber(number) };
  return orNotFound(await tx.submission.findFirst({ where }));
}
