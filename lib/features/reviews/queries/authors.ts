import { orNotFound } from "@/lib/core/errors/refusal";
import { isCallOpen } from "@/lib/features/submissions/policy/submissions";
import { submissionNumber } from "@/lib/features/submissions/schema/status";
import { ownSubmissions } from "@/lib/platform/access/involvement";
import { assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Submission, type Tx } from "@/lib/platform/db/client";
import { readCommittee } from "../internal/committee";
import { authorsMayReadReviews, mayRespond } from "../policy/visibility";
import type { Dossier } from "../schema/dossier";
import { readDossier } from "./dossier";
import { readReviewSettings } from "./settings";

export type Feedback = {
  number: number;
  dossier: Dossier | null;
  /** Present while the authors may respond. */
  response: { text: string; version: number } | null;
};
export type DeclaredConflicts = {
  number: number;
  canChange: boolean;
  declared: { personId: string; name: string; reason: string }[];
  committee: { value: string; label: string }[];
};

export const mayDeclare = (scope: Scope, { state, releasedDecision }: Submission): boolean =>
  isCallOpen(scope.conference) && state !== "withdrawn" && !releasedDecision;

export async function findOwn(tx: Tx, scope: Scope, number: string | number): Promise<Submission> {
  assertAllowed(isSignedIn(scope.actor));
  return orNotFound(
    await tx.submission.findFirst({ where: { ...ownSubmissions(scope), number: submissionNumber(number) } }),
  );
}

export async function ownSubmissionId(scope: Scope, number: string | number): Promise<string> {
  return (await findOwn(db(), scope, number)).id;
}

/** Null for anyone but an author. Reviews show after the release, and while a response is invited. */
export async function getFeedback(scope: Scope, submissionId: string): Promise<Feedback | null> {
  const where = { ...ownSubmissions(scope), id: submissionId };
  const submission = await db().submission.findFirst({ where, include: { thread: true }, omit: { body: true } });
  if (!submission) return null;
  const settings = await readReviewSettings(scope.conference.id);
  const { number, thread } = submission;
  const dossier = authorsMayReadReviews(settings, submission) ? await readDossier(scope, submissionId, "author") : null;
  const response = { text: thread?.response ?? "", version: thread?.responseVersion ?? 0 };
  return {
    number,
    dossier,
    response: mayRespond(settings, submission).ok && dossier?.reviews.length ? response : null,
  };
}

export async function getDeclaredConflicts(scope: Scope, submissionId: string): Promise<DeclaredConflicts | null> {
  const submission = await db().submission.findFirst({
    where: { ...ownSubmissions(scope), id: submissionId },
    include: { conflicts: { where: { byAuthors: true } }, authors: { select: { personId: true } } },
  });
  if (!submission) return null;
  const canChange = mayDeclare(scope, submission);
  if (!canChange && submission.conflicts.length === 0) return null;
  const committee = await readCommittee(db(), scope.conference.id);
  const taken = new Set([...submission.conflicts, ...submission.authors].map(({ personId }) => personId));
  return {
    number: submission.number,
    canChange,
    declared: committee.flatMap(({ id, name }) => {
      const row = submission.conflicts.find(({ personId }) => personId === id);
      return row ? { personId: id, name, reason: row.authorsReason } : [];
    }),
    committee: committee
      .filter(({ id }) => canChange && !taken.has(id))
      .map(({ id, name }) => ({ value: id, label: name })),
  };
}
