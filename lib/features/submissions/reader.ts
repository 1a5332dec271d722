// In what capacity someone reads a submission, which decides the answers, files and names they get.

import { found } from "@/lib/core/errors/refusal";
import { isBlindReview, readableAsReviewer } from "@/lib/features/reviews/policy";
import type { Scope } from "@/lib/platform/access/scope";
import { type Audience, db, type Prisma } from "@/lib/platform/db/client";
import { publicSubmissions, visibleSubmissions } from "./policy";
import { AUDIENCES } from "./schema";

/** Authors read as the team does. */
export type Reader = { submissionId: string; as: Audience; blind: boolean };

export async function readerOf(scope: Scope, which: Prisma.SubmissionWhereInput): Promise<Reader> {
  const isSignedIn = scope.actor.kind !== "anonymous";
  const capacities: [Audience, Prisma.SubmissionWhereInput | false][] = [
    ["team", isSignedIn && visibleSubmissions(scope)],
    ["reviewers", isSignedIn && readableAsReviewer(scope)],
    ["public", publicSubmissions(scope.conference.id)],
  ];
  for (const [as, where] of capacities) {
    const row = where && (await db().submission.findFirst({ where: { AND: [which, where] }, select: { id: true } }));
    if (row) return { submissionId: row.id, as, blind: as === "reviewers" && isBlindReview(scope) };
  }
  return found<Reader>(null);
}

export function maySeeAnswer(reader: Pick<Reader, "as">, question: { audience: Audience }): boolean {
  return AUDIENCES.indexOf(question.audience) >= AUDIENCES.indexOf(reader.as);
}
