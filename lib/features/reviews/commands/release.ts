import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { storeRelease } from "@/lib/features/submissions/commands/decisions";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { decisionInWords, decisionRecipients, decisionValues, forDecisionMail } from "../internal/decision-mail";
import { assertMayChange, mayChair } from "../policy/roles";
import { withDeputies } from "../queries/deputies";
import { findChaired } from "../queries/lookups";
import { readReviewSettings } from "../queries/settings";
import { unreleased } from "../queries/unreleased";
import { lockDecisions } from "./decisions";
import { auditSubject } from "./rows";

async function stopWithholding(tx: Tx, ids: string[]): Promise<void> {
  const submissionId = { in: ids };
  await tx.reviewThread.updateMany({ where: { submissionId }, data: { releasedMetaReview: null } });
  await tx.reviewComment.updateMany({ where: { submissionId, isWithheld: true }, data: { isWithheld: false } });
  await tx.review.updateMany({
    where: { submissionId, isWithheld: true },
    data: { isWithheld: false, releasedText: Prisma.DbNull },
  });
}

/** Shows the authors today's reviews and meta-review without a new decision, as for a second revision. It sends no mail. */
export async function releaseFeedback(scope: Scope, number: number): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  await transact(async (tx) => {
    await lockDecisions(tx, scope);
    const submission = await findChaired(tx, scope, number);
    await stopWithholding(tx, [submission.id]);
    await logChange(tx, scope, "reviews.audit.feedbackReleased", auditSubject(submission));
  });
}

/**
 * Shows authors every decision that they do not know yet, or with `number` only that one, and puts their mail into the outbox.
 * Returns how many.
 */
export async function releaseDecisions(scope: Scope, number?: number): Promise<number> {
  assertMayChange(scope, mayChair(scope));
  const { conference } = scope;
  const t = translator(pickLocale(conference.locale));
  return transact(async (tx) => {
    await lockDecisions(tx, scope);
    const only = number === undefined ? undefined : (await findChaired(tx, scope, number)).id;
    const { form } = await readReviewSettings(conference.id, tx);
    const pending = await tx.submission.findMany({
      where: { ...unreleased(scope), id: only },
      include: { kind: true },
    });
    if (only && pending.length === 0) throw notPossible("reviews.chair.nothingToRelease");
    const earlier = new Map(pending.map((submission) => [submission.id, submission]));
    await stopWithholding(tx, [...earlier.keys()]);
    for (const submission of pending) await storeRelease(tx, scope, submission);

    const released = await tx.submission.findMany({
      where: { id: { in: [...earlier.keys()] } },
      include: forDecisionMail,
    });
    const direct = await withDeputies(tx, conference.id);
    for (const submission of released) {
      const { id, releasedDecision: decision } = submission;
      const before = orNotFound(earlier.get(id));
      const namesKind = before.decidedKindId !== null;
      const values = decisionValues(conference, form, submission, namesKind);
      // A waiting list and a revision promise a further decision. Any other second one corrects the first.
      const corrected =
        before.releasedDecision === "accepted" || before.releasedDecision === "rejected"
          ? before.releasedDecision
          : null;
      if (corrected) values.earlier = decisionInWords(t, corrected, corrected === decision && before.kind);
      const template = corrected ? "reviews.mails.correction" : "reviews.mails.decision";
      const facts = { decision: decision ?? undefined, namesKind };
      for (const to of decisionRecipients(submission))
        await queueMail(tx, {
          template,
          conference,
          to,
          values,
          facts,
          submissionId: id,
          supersedeKey: `decision ${id} ${to.id}`,
          hold: !direct.has(id),
        });
      await logChange(tx, scope, "reviews.audit.released", { ...auditSubject(submission), detail: { decision } });
    }
    return released.length;
  }, 300_000);
}
