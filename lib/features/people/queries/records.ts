import { invalidField } from "@/lib/core/errors/refusal";
import { compareNames, indexName } from "@/lib/core/text/names";
import { listedPeople } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Tx } from "@/lib/platform/db/client";

export const nameFields = { givenName: true, familyName: true, filingName: true } as const;

/** Refuses the id of a person from another conference. */
export async function checkPersonId(tx: Tx, scope: Scope, field: string, id: string | null): Promise<void> {
  if (id && !(await tx.person.count({ where: { id, ...listedPeople(scope.conference.id) } })))
    throw invalidField(field, "errors.choose");
}

/** For a caller that has checked that the actor may see everyone. */
export async function personOptions(scope: Scope): Promise<{ value: string; label: string }[]> {
  const people = await db().person.findMany({
    where: { ...listedPeople(scope.conference.id) },
    select: { id: true, ...nameFields },
  });
  return people.sort(compareNames).map((person) => ({ value: person.id, label: indexName(person) }));
}
