// The authors' side of reviewing: their response, and the conflicts they declare.

import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, refuseIfStale } from "@/lib/core/errors/refusal";
import { plainLine } from "@/lib/core/markup/html";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { allowIf, assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { transact } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { assertMayChange, mayConfigure, onCommittee } from "../policy/roles";
import { AWAITING_DECISION, mayRespond } from "../policy/visibility";
import { findOwn, mayDeclare } from "../queries/authors";
import { withDeputies } from "../queries/deputies";
import { readReviewSettings } from "../queries/settings";
import { conflictInput, versionedTextInput } from "../schema/input";
import { dropConflictedReviews } from "./consequences";
import { notifyReviewers } from "./discussion";
import { auditSubject, ensureThreads, lockAssignments } from "./rows";
import { setPhase } from "./settings";

export async function saveResponse(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, isSignedIn(scope.actor));
  await transact(async (tx) => {
    const submission = await findOwn(tx, scope, number);
    assertAllowed(mayRespond(await readReviewSettings(scope.conference.id, tx), submission));
    const { text, version } = parseInput(versionedTextInput, input);
    await ensureThreads(tx, [submission.id]);
    const where = { submissionId: submission.id, responseVersion: version };
    refuseIfStale(await tx.reviewThread.updateMany({ where, data: { response: text, responseVersion: version + 1 } }));
    if (version === 0) await notifyReviewers(tx, scope, submission);
    await logChange(tx, scope, "reviews.audit.responded", auditSubject(submission));
  });
}

/** Opens the response, and puts a mail to the authors of each reviewed submission into the outbox. */
export async function inviteResponses(scope: Scope): Promise<void> {
  assertMayChange(scope, mayConfigure(scope));
  const { conference } = scope;
  await setPhase(scope, { phase: "responseOpen", isOpen: true }, async (tx) => {
    const submissions = await tx.submission.findMany({
      where: { conferenceId: conference.id, ...AWAITING_DECISION, reviews: { some: { submittedAt: { not: null } } } },
      select: { id: true, number: true, title: true, authors: { select: { person: true } } },
    });
    const direct = await withDeputies(tx, conference.id);
    for (const { id, number, title, authors } of submissions) {
      const values = { title: plainLine(title), link: absoluteUrl(`/c/${conference.slug}/submissions/${number}`) };
      for (const { person: to } of authors) {
        const mail = {
          conference,
          to,
          values,
          submissionId: id,
          supersedeKey: `response ${id} ${to.id}`,
          hold: !direct.has(id),
        };
        await queueMail(tx, { template: "reviews.mails.respond", ...mail });
      }
    }
  });
}

/** Only while the call is open, so that nobody can drop a reviewer after guessing who wrote a review. */
export async function declareAuthorsConflict(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, isSignedIn(scope.actor));
  await transact(async (tx) => {
    await lockAssignments(tx, scope);
    const submission = await findOwn(tx, scope, number);
    assertAllowed(allowIf(mayDeclare(scope, submission), "reviews.conflicts.tooLate"));
    const { personId, reason } = parseInput(conflictInput, input);
    if (!(await tx.person.count({ where: { ...onCommittee(scope.conference.id), id: personId } })))
      throw invalidField("personId", "errors.choose");
    const key = { submissionId: submission.id, personId };
    const update = { byAuthors: true, authorsReason: reason };
    const create = { ...key, ...update, byCommittee: false };
    await tx.conflict.upsert({ where: { submissionId_personId: key }, create, update });
    await dropConflictedReviews(tx, scope, { submissionId: submission.id, reviewerId: personId }, { byAuthors: true });
    await logChange(tx, scope, "reviews.audit.conflictRecorded", { ...auditSubject(submission), detail: { personId } });
  });
}

export async function withdrawAuthorsConflict(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, isSignedIn(scope.actor));
  await transact(async (tx) => {
    const submission = await findOwn(tx, scope, number);
    assertAllowed(allowIf(mayDeclare(scope, submission), "reviews.conflicts.tooLate"));
    const key = { submissionId: submission.id, personId: parseInput(conflictInput, input).personId };
    await tx.conflict.deleteMany({ where: { ...key, byCommittee: false } });
    await tx.conflict.updateMany({ where: key, data: { byAuthors: false, authorsReason: "" } });
    await logChange(tx, scope, "reviews.audit.conflictCleared", auditSubject(submission));
  });
}
