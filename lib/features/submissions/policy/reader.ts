// In what capacity someone reads a submission, which decides the answers, files and names they get.

import { orNotFound } from "@/lib/core/errors/refusal";
import { publicSubmissions } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { type Audience, db, type Prisma, type SubmissionFile } from "@/lib/platform/db/client";
import { AUDIENCES, type Call } from "../schema/input";
import { isBlindReview, readableAsReviewer } from "./reviewers";
import { visibleSubmissions } from "./submissions";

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
  return orNotFound<Reader>(null);
}

export function maySeeAnswer(reader: Pick<Reader, "as">, question: { audience: Audience }): boolean {
  return AUDIENCES.indexOf(question.audience) >= AUDIENCES.indexOf(reader.as);
}

export function maySeeFile(reader: Reader, file: Pick<SubmissionFile, "purpose" | "questionId">, call: Call): boolean {
  if (reader.as === "team" || file.purpose === "figure") return true;
  if (file.purpose === "paper") return reader.as === "reviewers";
  return call.questions.some((question) => question.id === file.questionId && maySeeAnswer(reader, question));
}
