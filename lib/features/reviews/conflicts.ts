// Conflicts as chairs see and settle them.

import { listQuery } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import type { Phrase } from "@/lib/core/i18n/translate";
import { type Html, renderLine } from "@/lib/core/markup/html";
import type { Scope } from "@/lib/platform/access/scope";
import { allowIf, demand } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Tx, transact } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { readCommittee } from "./committee";
import { conflictReason, type FoundConflict, findConflicts } from "./conflict-map";
import { chairedSubmissions, demandChange, mayChair } from "./policy";
import { about, ensurePair, findChaired, onCommittee, type Pair, takeAssignmentTurn } from "./rows";
import { conflictInput } from "./schema";

export type ConflictView = {
  personId: string;
  name: string;
  affiliation: string;
  reason: Phrase;
  isSuggested: boolean;
  canClear: boolean;
};
export type ConflictRow = ConflictView & { number: number; title: Html };

export function conflictView(
  scope: Scope,
  found: FoundConflict,
  person?: { name: string; affiliation: string },
): ConflictView {
  const isFact = found.kind === "author" || found.kind === "coAuthor";
  return {
    personId: found.reviewerId,
    name: person?.name ?? "",
    affiliation: person?.affiliation ?? "",
    reason: conflictReason(found),
    isSuggested: found.isSuggested,
    canClear: !isFact && !scope.personIds.includes(found.reviewerId),
  };
}

/** Suggestions first, since they wait for an answer. */
export async function listConflicts(
  scope: Scope,
  query: unknown,
  pager: Pager = paged,
): Promise<Paged<ConflictRow> & { suggested: number }> {
  const where = chairedSubmissions(scope);
  const [committee, submissions] = await Promise.all([
    readCommittee(db(), scope.conference.id),
    db().submission.findMany({ where, select: { id: true, number: true, title: true } }),
  ]);
  const members = new Map(committee.map((member) => [member.id, member]));
  const byId = new Map(submissions.map((submission) => [submission.id, submission]));
  const all = [...(await findConflicts(db(), scope.conference.id, committee, where)).values()]
    .map((found) => ({ found, number: 0, title: "", ...byId.get(found.submissionId) }))
    .sort((a, b) => Number(b.found.isSuggested) - Number(a.found.isSuggested) || a.number - b.number);
  const list = await pager(listQuery.parse(query).page, Promise.resolve(all.length), async ({ skip, take }) =>
    all.slice(skip, skip + take).map(({ found, number, title }) => ({
      ...conflictView(scope, found, members.get(found.reviewerId)),
      number,
      title: renderLine(title),
    })),
  );
  return { ...list, suggested: all.filter(({ found }) => found.isSuggested).length };
}

/** Records a conflict on the committee's side. A review that is still outstanding goes with it. */
export async function bar(tx: Tx, { submissionId, reviewerId }: Pair, reason: string): Promise<void> {
  const key = { submissionId, personId: reviewerId };
  await tx.conflict.upsert({
    where: { submissionId_personId: key },
    create: { ...key, reason },
    update: { byCommittee: true, reason },
  });
  await tx.review.deleteMany({ where: { submissionId, reviewerId, submittedAt: null } });
}

export async function recordConflict(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, mayChair(scope));
  const { personId, reason } = parseInput(conflictInput, input);
  await transact(async (tx) => {
    await takeAssignmentTurn(tx, scope);
    const submission = await findChaired(tx, scope, number);
    if (!(await tx.person.count({ where: { ...onCommittee(scope.conference.id), id: personId } })))
      throw invalidField("personId", "errors.choose");
    await bar(tx, { submissionId: submission.id, reviewerId: personId }, reason);
    await record(tx, scope, "reviews.audit.conflictRecorded", { ...about(submission), detail: { personId } });
  });
}

/** Lifts a declared conflict or dismisses a suggested one. Nobody does so for themselves. */
export async function clearConflict(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, mayChair(scope));
  const { personId } = parseInput(conflictInput, input);
  demand(allowIf(!scope.personIds.includes(personId), "reviews.conflicts.notOwn"));
  await transact(async (tx) => {
    const submission = await findChaired(tx, scope, number);
    if (!(await tx.person.count({ where: { conferenceId: scope.conference.id, id: personId } })))
      throw invalidField("personId", "errors.choose");
    const pair = { submissionId: submission.id, reviewerId: personId };
    await tx.conflict.deleteMany({ where: { submissionId: submission.id, personId } });
    await ensurePair(tx, pair);
    await tx.pairRule.createMany({ data: { ...pair, kind: "cleared" }, skipDuplicates: true });
    await record(tx, scope, "reviews.audit.conflictCleared", { ...about(submission), detail: { personId } });
  });
}
