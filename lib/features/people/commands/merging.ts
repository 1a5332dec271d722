import type { Person, Tx } from "@/lib/platform/db/client";
import { announce, type Events } from "@/lib/platform/events/events";
import { mergedDetails } from "../schema";

/** Where both sit on a committee, the seat that stays is a chair's if either was. */
export async function mergeMemberships(tx: Tx, { keptId, duplicateId }: Events["peopleMerging"]): Promise<void> {
  await tx.committeeMember.updateMany({
    where: { personId: keptId, committee: { members: { some: { personId: duplicateId, isChair: true } } } },
    data: { isChair: true },
  });
}

/** The last step of a merge, when nothing points at the duplicate any more. */
export async function absorbDuplicate(tx: Tx, kept: Person, duplicate: Person): Promise<void> {
  await tx.person.delete({ where: { id: duplicate.id } });
  const after = await tx.person.update({
    where: { id: kept.id },
    data: {
      ...mergedDetails(kept, duplicate),
      formerIds: { push: [duplicate.id, ...duplicate.formerIds] },
      formerRefs: { push: [duplicate.ref, ...duplicate.formerRefs] },
      distinctFrom: { push: duplicate.distinctFrom },
      version: { increment: 1 },
    },
  });
  for (const before of [kept, duplicate]) await announce(tx, "personChanged", { before, after });
}
