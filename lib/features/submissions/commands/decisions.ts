// A submission's decision columns. Reviewing decides, and has checked the actor.

import type { Submission, Tx } from "@/lib/platform/db/client";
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
  { id, decision, decidedKindId }: Pick<Submission, "id" | "decision" | "decidedKindId">,
): Promise<void> {
  await tx.submission.updateMany({ where: { id }, data: { releasedDecision: decision, decidedKindId: null } });
  if (decidedKindId) await setKind(tx, [id], decidedKindId);
}
