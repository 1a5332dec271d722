import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { storeDecision } from "@/lib/features/submissions/commands/decisions";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Decision, type Prisma, type Tx, transact } from "@/lib/platform/db/client";
import { assertMayChange, chairedSubmissions, mayChair } from "../policy/roles";
import { findChaired } from "../queries/lookups";
import { bulkDecisionInput, cutInput, decisionInput } from "../schema/input";
import { auditSubject } from "./rows";

type DecisionChoice = { decision: Decision | null; kindId: string | null };

export function lockDecisions(tx: Tx, scope: Scope): Promise<void> {
  return acquireLock(tx, `decisions ${scope.conference.id}`);
}

/** Taking a decision back returns to what the authors were last told, since that cannot be untold. */
export async function decideAll(
  tx: Tx,
  scope: Scope,
  among: Prisma.SubmissionWhereInput,
  choice: DecisionChoice,
): Promise<number> {
  await lockDecisions(tx, scope);
  const kindId = choice.decision === "accepted" ? choice.kindId : null;
  if (kindId && !(await tx.contributionKind.count({ where: { id: kindId, conferenceId: scope.conference.id } })))
    throw invalidField("kindId", "errors.choose");
  const submissions = await tx.submission.findMany({
    where: { AND: [chairedSubmissions(scope), among] },
    select: { id: true, number: true, kindId: true, releasedDecision: true },
  });
  for (const submission of submissions) {
    const detail = {
      decision: choice.decision ?? submission.releasedDecision,
      decidedKindId: kindId === submission.kindId ? null : kindId,
    };
    await storeDecision(tx, submission.id, detail);
    await logChange(tx, scope, "reviews.audit.decided", { ...auditSubject(submission), detail });
  }
  return submissions.length;
}

export async function decide(scope: Scope, number: number, input: unknown): Promise<void> {
  assertMayChange(scope, mayChair(scope));
  const choice = parseInput(decisionInput, input);
  await transact(async (tx) => decideAll(tx, scope, { id: (await findChaired(tx, scope, number)).id }, choice));
}

export async function decideMany(scope: Scope, input: unknown): Promise<number> {
  assertMayChange(scope, mayChair(scope));
  const { numbers, ...choice } = parseInput(bulkDecisionInput, input);
  if (numbers.length === 0) throw notPossible("reviews.ranking.noneSelected");
  return transact((tx) => decideAll(tx, scope, { number: { in: numbers } }, choice), 300_000);
}

/** Takes the submissions as the chair saw them on either side of the line. Decisions already made stay. */
export async function applyCut(scope: Scope, input: unknown): Promise<number> {
  assertMayChange(scope, mayChair(scope));
  const { above, below, rest } = parseInput(cutInput, input);
  return transact(async (tx) => {
    const decideOpen = (numbers: number[], decision: Decision): Promise<number> =>
      decideAll(tx, scope, { number: { in: numbers }, decision: null }, { decision, kindId: null });
    return (await decideOpen(above, "accepted")) + (rest === "none" ? 0 : await decideOpen(below, rest));
  }, 300_000);
}
