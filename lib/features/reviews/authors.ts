// The authors' side of reviewing: what they may read, their response, and the conflicts they declare.

import { parseInput } from "@/lib/core/errors/parse";
import { found, invalidField, refuseIfStale } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import { sendMail } from "@/lib/features/mail/compose";
import { isCallOpen } from "@/lib/features/submissions/policy";
import { submissionNumber } from "@/lib/features/submissions/status";
import { ownSubmissions } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { allowIf, demand, isKnown } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type Submission, type Tx, transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { readCommittee } from "./committee";
import { tellReviewers } from "./discussion";
import { type Dossier, readDossier } from "./dossier";
import { demandChange, inReview, mayConfigure, unstarted } from "./policy";
import { about, ensureThreads, onCommittee, takeAssignmentTurn } from "./rows";
import { conflictInput, versionedTextInput } from "./schema";
import { readSettings, setPhase } from "./settings";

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

const mayDeclare = (scope: Scope, { state, releasedDecision }: Submission): boolean =>
  isCallOpen(scope.conference) && state !== "withdrawn" && !releasedDecision;

async function findOwn(tx: Tx, scope: Scope, number: string | number): Promise<Submission> {
  demand(isKnown(scope.actor));
  return found(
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
  const { responseOpen } = await readSettings(scope.conference.id);
  const { number, state, releasedDecision, thread } = submission;
  const mayRespond = responseOpen && state === "submitted" && !releasedDecision;
  const dossier = releasedDecision || mayRespond ? await readDossier(scope, submissionId, "author") : null;
  const response = { text: thread?.response ?? "", version: thread?.responseVersion ?? 0 };
  return { number, dossier, response: mayRespond && dossier?.reviews.length ? response : null };
}

export async function saveResponse(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, isKnown(scope.actor));
  await transact(async (tx) => {
    const submission = await findOwn(tx, scope, number);
    const { responseOpen } = await readSettings(scope.conference.id, tx);
    const isInTime = responseOpen && submission.state === "submitted" && !submission.releasedDecision;
    demand(allowIf(isInTime, "reviews.response.closed"));
    const { text, version } = parseInput(versionedTextInput, input);
    await ensureThreads(tx, [submission.id]);
    const where = { submissionId: submission.id, responseVersion: version };
    refuseIfStale(await tx.reviewThread.updateMany({ where, data: { response: text, responseVersion: version + 1 } }));
    if (version === 0) await tellReviewers(tx, scope, submission);
    await record(tx, scope, "reviews.audit.responded", about(submission));
  });
}

/** Opens the response, and puts a mail to the authors of each reviewed submission into the outbox. */
export async function inviteResponses(scope: Scope): Promise<void> {
  demandChange(scope, mayConfigure(scope));
  const { conference } = scope;
  await setPhase(scope, { phase: "responseOpen", isOpen: true }, async (tx) => {
    const submissions = await tx.submission.findMany({
      where: { ...inReview(conference.id), releasedDecision: null, reviews: { some: { submittedAt: { not: null } } } },
      select: { id: true, number: true, title: true, authors: { select: { person: true } } },
    });
    for (const { id, number, title, authors } of submissions) {
      const values = { title: plainLine(title), link: absoluteUrl(`/c/${conference.slug}/submissions/${number}`) };
      for (const { person: to } of authors) {
        const mail = { conference, to, values, submissionId: id, supersedeKey: `response ${id} ${to.id}`, hold: true };
        await sendMail(tx, { template: "reviews.mails.respond", ...mail });
      }
    }
  });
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

/** Only while the call is open, so that nobody can drop a reviewer after guessing who wrote a review. */
export async function declareAuthorsConflict(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, isKnown(scope.actor));
  await transact(async (tx) => {
    await takeAssignmentTurn(tx, scope);
    const submission = await findOwn(tx, scope, number);
    demand(allowIf(mayDeclare(scope, submission), "reviews.conflicts.tooLate"));
    const { personId, reason } = parseInput(conflictInput, input);
    if (!(await tx.person.count({ where: { ...onCommittee(scope.conference.id), id: personId } })))
      throw invalidField("personId", "errors.choose");
    const key = { submissionId: submission.id, personId };
    const update = { byAuthors: true, authorsReason: reason };
    const create = { ...key, ...update, byCommittee: false };
    await tx.conflict.upsert({ where: { submissionId_personId: key }, create, update });
    await tx.review.deleteMany({ where: { submissionId: submission.id, reviewerId: personId, ...unstarted } });
    await record(tx, scope, "reviews.audit.conflictRecorded", { ...about(submission), detail: { personId } });
  });
}

export async function withdrawAuthorsConflict(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, isKnown(scope.actor));
  await transact(async (tx) => {
    const submission = await findOwn(tx, scope, number);
    demand(allowIf(mayDeclare(scope, submission), "reviews.conflicts.tooLate"));
    const key = { submissionId: submission.id, personId: parseInput(conflictInput, input).personId };
    await tx.conflict.deleteMany({ where: { ...key, byCommittee: false } });
    await tx.conflict.updateMany({ where: key, data: { byAuthors: false, authorsReason: "" } });
    await record(tx, scope, "reviews.audit.conflictCleared", about(submission));
  });
}
