import { listQuery } from "@/lib/core/errors/fields";
import type { Phrase } from "@/lib/core/i18n/translate";
import { type Html, renderLine } from "@/lib/core/markup/html";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { type Paged, type Pager, paged } from "@/lib/platform/db/paging";
import { readCommittee } from "../internal/committee";
import { conflictReason, type FoundConflict, findConflicts } from "../internal/conflicts/conflict-map";
import { chairedSubmissions } from "../policy/roles";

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
