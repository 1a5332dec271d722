import { parseInput } from "@/lib/core/errors/parse";
import { conflict, invalidField } from "@/lib/core/errors/refusal";
import type { Scope } from "@/lib/platform/access/scope";
import { record } from "@/lib/platform/audit/record";
import { type Decision, type Prisma, type Tx, takeTurn, transact } from "@/lib/platform/db/client";
import { chairedSubmissions, demandChange, mayChair } from "./policy";
import { about, findChaired } from "./rows";
import { bulkDecisionInput, cutInput, decisionInput } from "./schema";

type Verdict = { decision: Decision | null; kindId: string | null };

export function takeDecisionTurn(tx: Tx, scope: Scope): Promise<void> {
  return takeTurn(tx, `decisions ${scope.conference.id}`);
}

/** Taking a decision back returns to what the authors were last told, since that cannot be untold. */
export async function decideAll(
  tx: Tx,
  scope: Scope,
  among: Prisma.SubmissionWhereInput,
  verdict: Verdict,
): Promise<number> {
  await takeDecisionTurn(tx, scope);
  const kindId = verdict.decision === "accepted" ? verdict.kindId : null;
  if (kindId && !(await tx.contributionKind.count({ where: { id: kindId, conferenceId: scope.conference.id } })))
    throw invalidField("kindId", "errors.choose");
  const submissions = await tx.submission.findMany({
    where: { AND: [chairedSubmissions(scope), among] },
    select: { id: true, number: true, kindId: true, releasedDecision: true },
  });
  for (const submission of submissions) {
    const detail = {
      decision: verdict.decision ?? submission.releasedDecision,
      decidedKindId: kindId === submission.kindId ? null : kindId,
    };
    await tx.submission.updateMany({ where: { id: submission.id }, data: detail });
    await record(tx, scope, "reviews.audit.decided", { ...about(submission), detail });
  }
  return submissions.length;
}

export async function decide(scope: Scope, number: number, input: unknown): Promise<void> {
  demandChange(scope, mayChair(scope));
  const verdict = parseInput(decisionInput, input);
  await transact(async (tx) => decideAll(tx, scope, { id: (await findChaired(tx, scope, number)).id }, verdict));
}

export async function decideMany(scope: Scope, input: unknown): Promise<number> {
  demandChange(scope, mayChair(scope));
  const { numbers, ...verdict } = parseInput(bulkDecisionInput, input);
  if (numbers.length === 0) throw conflict("reviews.ranking.noneSelected");
  return transact((tx) => decideAll(tx, scope, { number: { in: numbers } }, verdict), 300_000);
}

/** Takes the submissions as the chair saw them on either side of the line. Decisions already made stay. */
export async function applyCut(scope: Scope, input: unknown): Promise<number> {
  demandChange(scope, mayChair(scope));
  const { above, below, rest } = parseInput(cutInput, input);
  return transact(async (tx) => {
    const settle = (numbers: number[], decision: Decision): Promise<number> =>
      decideAll(tx, scope, { number: { in: numbers }, decision: null }, { decision, kindId: null });
    return (await settle(above, "accepted")) + (rest === "none" ? 0 : await settle(below, rest));
  }, 300_000);
}
