import { z } from "zod";
import { orNull, wallClock, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import { toInstant } from "@/lib/core/time/wall-clock";
import type { Scope } from "@/lib/platform/access/scope";
import { allOf, allowIf, demand, isNotArchived, type Verdict } from "@/lib/platform/access/verdict";
import { type AuditAction, record } from "@/lib/platform/audit/record";
import { type Submission, type Tx, transact } from "@/lib/platform/db/client";
import { holdSubmission } from "./drafts";
import { tellAuthors } from "./notices";
import { isCallOpen, mayManageSubmissions } from "./policy";

type Standing = Pick<Submission, "state" | "releasedDecision" | "confirmedAt">;
export type Step = "withdraw" | "reinstate" | "confirm" | "delete";

/** For a submission that the actor may see. */
export function mayTake(scope: Scope, step: Step, { state, releasedDecision, confirmedAt }: Standing): Verdict {
  const possible: Record<Step, boolean> = {
    withdraw: state === "submitted",
    reinstate:
      state === "withdrawn" && (mayManageSubmissions(scope).ok || (isCallOpen(scope.conference) && !releasedDecision)),
    confirm: state === "submitted" && releasedDecision === "accepted" && !confirmedAt,
    delete: state === "draft",
  };
  return allOf(isNotArchived(scope), allowIf(possible[step], "submissions.notNow"));
}

const STEPS: Record<
  Step,
  { audit?: AuditAction; work: (tx: Tx, scope: Scope, submission: Submission) => Promise<unknown> }
> = {
  withdraw: {
    audit: "submissions.audit.withdrawn",
    work: async (tx, scope, submission) => {
      await tx.submission.update({ where: { id: submission.id }, data: { state: "withdrawn", confirmedAt: null } });
      await tellAuthors(tx, scope, "submissions.mails.withdrawn", submission);
    },
  },
  reinstate: {
    audit: "submissions.audit.reinstated",
    work: (tx, _, { id }) => tx.submission.update({ where: { id }, data: { state: "submitted" } }),
  },
  confirm: {
    audit: "submissions.audit.confirmed",
    work: (tx, _, { id }) => tx.submission.update({ where: { id }, data: { confirmedAt: new Date() } }),
  },
  // A draft is private, so the log says nothing of it.
  delete: {
    work: async (tx, _, { id }) => {
      await tx.storedFile.deleteMany({ where: { submissionFiles: { some: { submissionId: id } } } });
      await tx.submission.delete({ where: { id } });
    },
  },
};

export async function applyStep(tx: Tx, scope: Scope, step: Step, submission: Submission): Promise<void> {
  demand(mayTake(scope, step, submission));
  const { audit, work } = STEPS[step];
  await work(tx, scope, submission);
  if (audit) await record(tx, scope, audit, { subject: `#${submission.number}` });
}

export function takeStep(scope: Scope, number: number, step: Step): Promise<void> {
  return transact(async (tx) => applyStep(tx, scope, step, await holdSubmission(tx, scope, number)));
}

/** Goes by number, so that it reaches a late author's draft, which the team cannot see. An empty `until` ends it. */
export async function extendDeadline(scope: Scope, input: unknown): Promise<void> {
  demand(allOf(mayManageSubmissions(scope), isNotArchived(scope)));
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
    await record(tx, scope, "submissions.audit.extended", { subject: `#${number}`, detail: { until } });
  });
}
