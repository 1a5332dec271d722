import { orNotFound } from "@/lib/core/errors/refusal";
import { type Conference, db, type Tx } from "@/lib/platform/db/client";
import { personIdInToken } from "../internal/unsubscribe-token";

export type Subscription = { personId: string; conference: Conference; isSubscribed: boolean };

/** The token of a mailed link is all the right that this needs. It follows a merge. */
export async function getSubscription(token: unknown): Promise<Subscription> {
  const id = orNotFound(personIdInToken(token));
  const person = orNotFound(
    await db().person.findFirst({
      where: { OR: [{ id }, { formerIds: { has: id } }] },
      select: { id: true, conference: true, unsubscription: true },
    }),
  );
  return { personId: person.id, conference: person.conference, isSubscribed: !person.unsubscription };
}

export async function unsubscribedAmong(tx: Tx, personIds: string[]): Promise<Set<string>> {
  const rows = await tx.unsubscription.findMany({ where: { personId: { in: personIds } } });
  return new Set(rows.map(({ personId }) => personId));
}
