import { notPossible } from "@/lib/core/errors/refusal";
import { inConflictWith } from "@/lib/platform/access/involvement";
import type { Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";

/** One of two places on an author list would be lost. */
export async function refuseSharedByline(tx: Tx, { keptId, duplicateId }: Events["peopleMerging"]): Promise<void> {
  const coWritten = await tx.submission.findFirst({
    where: { AND: [keptId, duplicateId].map((personId) => ({ authors: { some: { personId } } })) },
    select: { number: true },
  });
  if (coWritten) throw notPossible("people.merge.bothAuthors", coWritten);
}

export async function refuseKindInUse(tx: Tx, { scope, kindId }: Events["kindRemoving"]): Promise<void> {
  const pendingEdit = { content: { path: ["kindId"], equals: kindId } };
  // A refusal must not tell an author how their own submission is about to be accepted.
  const decided = { decidedKindId: kindId, NOT: inConflictWith(scope.personIds) };
  if (await tx.submission.count({ where: { OR: [{ kindId }, decided, { pendingEdit }] } }))
    throw notPossible("conferences.lists.kinds.inUse");
}
