import type { Scope } from "@/lib/platform/access/scope";
import type { Person, Tx } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import { getPerson } from "./directory";

export type HandOverView = { id: string; email: string | null; requestedBy: string; isMerge: boolean; from: string };

/** Whether giving the person this address would take their rights from an account other than the actor's own. */
export async function needsConsent(tx: Tx, { actor }: Scope, person: Person, email: string | null): Promise<boolean> {
  if (actor.kind === "system" || !person.email) return false;
  const owners = await tx.userEmail.findMany({ where: { address: { in: [person.email, email ?? ""] } } });
  const [from, to] = [person.email, email].map((address) => owners.find((one) => one.address === address)?.userId);
  return from !== undefined && from !== to && !(actor.kind === "user" && actor.userId === from);
}

async function listHandOvers(personIds: string[]): Promise<HandOverView[]> {
  const requests = await db().handOver.findMany({ where: { personId: { in: personIds } }, include: { person: true } });
  return requests.map(({ id, email, requestedBy, keptId, person }) => ({
    id,
    email,
    requestedBy,
    isMerge: keptId !== null,
    from: person.email ?? "",
  }));
}

export function listOwnHandOvers(scope: Scope): Promise<HandOverView[]> {
  return listHandOvers(scope.personIds);
}

export async function findHandOver(scope: Scope, personId: string): Promise<HandOverView | undefined> {
  return (await listHandOvers([(await getPerson(scope, personId)).id]))[0];
}
