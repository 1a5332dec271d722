import { invalidField } from "@/lib/core/errors/refusal";
import { compareNames, indexName } from "@/lib/core/text/names";
import { signedIn } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Person, type Tx } from "@/lib/platform/db/client";

export const nameFields = { givenName: true, familyName: true, filingName: true } as const;

export type PersonDetails = {
  givenName: string;
  familyName: string;
  email: string | null;
  affiliation?: string;
  country?: string | null;
  filingName?: string | null;
  orcid?: string | null;
};

/** The conference's record for an address, made now if there is none. An existing record is never renamed by this. */
export async function personFor(tx: Tx, conferenceId: string, details: PersonDetails): Promise<Person> {
  const { givenName, familyName, filingName, email, affiliation, country, orcid } = details;
  const data = { conferenceId, givenName, familyName, filingName, email, affiliation, country, orcid };
  if (!email) return tx.person.create({ data });
  // Skipping duplicates lets two transactions name the same new person at once.
  await tx.person.createMany({ data, skipDuplicates: true });
  return tx.person.findUniqueOrThrow({ where: { conferenceId_email: { conferenceId, email } } });
}

/** The actor's own record in the conference, made from their profile if there is none. */
export async function ownPerson(tx: Tx, scope: Pick<Scope, "actor" | "conference" | "personIds">): Promise<Person> {
  const user = signedIn(scope.actor);
  const known = scope.personIds[0] && (await tx.person.findUnique({ where: { id: scope.personIds[0] } }));
  return (
    known ||
    personFor(tx, scope.conference.id, { ...user, familyName: user.familyName || (user.email.split("@")[0] ?? "") })
  );
}

/** Refuses the id of a person from another conference. */
export async function checkPersonId(tx: Tx, scope: Scope, field: string, id: string | null): Promise<void> {
  if (id && !(await tx.person.count({ where: { id, conferenceId: scope.conference.id } })))
    throw invalidField(field, "errors.choose");
}

/** For a caller that has checked that the actor may see everyone. */
export async function personOptions(scope: Scope): Promise<{ value: string; label: string }[]> {
  const people = await db().person.findMany({
    where: { conferenceId: scope.conference.id },
    select: { id: true, ...nameFields },
  });
  return people.sort(compareNames).map((person) => ({ value: person.id, label: indexName(person) }));
}
