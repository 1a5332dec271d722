import { z } from "zod";
import { orNull, wallClock, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { toInstant } from "@/lib/core/time/wall-clock";
import { allOf, assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import { isAccepted } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { type AuditAction, logChange } from "@/lib/platform/audit/log";
import { type Submission, type Tx, transact } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { notifyAuthors } from "../internal/notices";
import { mayManageSubmissions, mayTakeStep, type Step } from "../policy/submissions";
import { deleteDrafts, lockSubmission } from "./drafts";

const STEPS: Record<
  Step,
  { audit?: AuditAction; work: (tx: Tx, scope: Scope, submission: Submission) => Promise<unknown> }
> = {
  withdraw: {
    audit: "submissions.audit.withdrawn",
    work: async (tx, scope, submission) => {
      await tx.submission.update({ where: { id: submission.id }, data: { state: "withdrawn", confirmedAt: null } });
      await notifyAuthors(tx, scope, "submissions.mails.withdrawn", submission);
      const about = { scope, submissionId: submission.id };
      await announce(tx, "submissionWithdrawn", about);
      if (isAccepted(submission)) await announce(tx, "acceptanceChanged", { ...about, isAccepted: false });
    },
  },
  reinstate: {
    audit: "submissions.audit.reinstated",
    work: async (tx, scope, { id }) => {
      const submission = await tx.submission.update({ where: { id }, data: { state: "submitted" } });
      await notifyAuthors(tx, scope, "submissions.mails.reinstated", submission);
      const about = { scope, submissionId: id };
      await announce(tx, "authorsAdded", about);
      await announce(tx, "submissionReinstated", about);
      if (isAccepted(submission)) await announce(tx, "acceptanceChanged", { ...about, isAccepted: true });
    },
  },
  confirm: {
    audit: "submissions.audit.confirmed",
    work: (tx, _, { id }) => tx.submission.update({ where: { id }, data: { confirmedAt: new Date() } }),
  },
  // A draft is private, so the log says nothing of it.
  delete: { work: (tx, _, { id }) => deleteDrafts(tx, { id }) },
};

export async function applyStep(tx: Tx, scope: Scope, step: Step, submission: Submission): Promise<void> {
  assertAllowed(mayTakeStep(scope, step, submission));
  const { audit, work } = STEPS[step];
  await work(tx, scope, submission);
  if (audit) await logChange(tx, scope, audit, { subject: `#${submission.number}` });
}

export function takeStep(scope: Scope, number: number, step: Step): Promise<void> {
  return transact(async (tx) => applyStep(tx, scope, step, await lockSubmission(tx, scope, number)));
}

/** Goes by number, so that it reaches a late author's draft, which the team cannot see. An empty `until` ends it. */
export async function extendDeadline(scope: Scope, input: unknown): Promise<void> {
  assertAllowed(allOf(mayManageSubmissions(scope), isNotArchived(scope)));
  const { number, until } = parseInput(
    z.object({ number: wholeNumber(1, 2 ** 31 - 1), until: orNull(wallClock) }),
    input,
  );
  const { id: conferenceId, timeZone } = scope.conference;
  await transact(async (tx) => {
    const { count } = await tx.submission.updateMany({
      where: { conferenceId, number },
      data: { extendedUntil: until ? toInstant(until, timeZone) : null },
    });
    if (count === 0) throw invalidField("number", "submissions.noSuchNumber");
    await logChange(tx, scope, "submissions.audit.extended", { subject: `#${number}`, detail: { until } });
  });
}
