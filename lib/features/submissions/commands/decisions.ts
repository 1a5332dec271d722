// A submission's decision columns. Reviewing decides, and has checked the actor.

import type { Scope } from "@/lib/platform/access/scope";
import type { Submission, Tx } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { setKind } from "./outside-changes";

export async function storeDecision(
  tx: Tx,
  id: string,
  data: Pick<Submission, "decision" | "decidedKindId">,
): Promise<void> {
  await tx.submission.updateMany({ where: { id }, data });
}

/** From now on the authors, and every other feature, see the working decision and the kind that it names. */
export async function storeRelease(
  tx: Tx,
  scope: Scope,
  {
    id,
    decision,
    decidedKindId,
    releasedDecision,
  }: Pick<Submission, "id" | "decision" | "decidedKindId" | "releasedDecision">,
): Promise<void> {
  // A revised version is not the final one, and a talk that is no longer accepted is not confirmed.
  const afresh = decision !== releasedDecision && { finalAt: null, confirmedAt: null };
  await tx.submission.updateMany({
    where: { id },
    data: { releasedDecision: decision, decidedKindId: null, ...afresh },
  });
  if (decidedKindId) await setKind(tx, [id], decidedKindId);
  await announce(tx, "decisionReleased", { scope, submissionId: id });
  const isAccepted = decision === "accepted";
  if (releasedDecision && isAccepted !== (releasedDecision === "accepted"))
    await announce(tx, "acceptanceChanged", { scope, submissionId: id, isAccepted });
}
