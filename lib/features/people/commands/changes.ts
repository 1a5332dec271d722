// Every change to a person's record. Callers have checked the actor.

import { notPossible } from "@/lib/core/errors/refusal";
import { today } from "@/lib/core/time/wall-clock";
import { readdressMail } from "@/lib/features/mail/commands/unsent";
import { type Person, Prisma, type Tx } from "@/lib/platform/db/client";
import { announce, type PersonIdentity } from "@/lib/platform/events/events";
import type { PersonDetails } from "./records";

export const NOBODY = "—";

export async function changePerson(tx: Tx, before: PersonIdentity, data: Partial<PersonDetails>): Promise<Person> {
  const after = await tx.person.update({ where: { id: before.id }, data: { ...data, version: { increment: 1 } } });
  await announce(tx, "personChanged", { before, after });
  return after;
}

/** Conferences follow an account to its new address, unless they have a second record under it already. */
export async function movePeopleToAddress(tx: Tx, from: string, to: string): Promise<void> {
  const where = { email: from, conference: { people: { none: { email: to } } } };
  for (const person of await tx.person.findMany({ where })) {
    await changePerson(tx, person, { email: to });
    await readdressMail(tx, person.id, to);
  }
}

/** Conferences that are over keep the person as they were. */
export async function updateInCurrentConferences(
  tx: Tx,
  addresses: string[],
  data: Partial<PersonDetails>,
): Promise<void> {
  const conference = { status: { not: "archived" }, endDate: { gte: today("UTC") } } as const;
  for (const person of await tx.person.findMany({ where: { email: { in: addresses }, conference } }))
    await changePerson(tx, person, data);
}

/** The editors of the book, in the order of its title page. */
export async function storeEditors(tx: Tx, conferenceId: string, personIds: string[]): Promise<void> {
  await tx.person.updateMany({
    where: { conferenceId, editorPosition: { not: null } },
    data: { editorPosition: null },
  });
  for (const [editorPosition, id] of personIds.entries())
    await tx.person.update({ where: { id }, data: { editorPosition } });
}

export async function deletePeople(tx: Tx, ids: string[]): Promise<void> {
  if (ids.length > 0) await tx.person.deleteMany({ where: { id: { in: ids } } });
}

/** Without an address, no later account inherits the record. */
export async function anonymisePerson(
  tx: Tx,
  person: PersonIdentity,
  { keepName }: { keepName: boolean },
): Promise<void> {
  const nameless = { givenName: "", familyName: NOBODY, filingName: null, affiliation: "", orcid: null };
  await changePerson(tx, person, { email: null, country: null, ...(!keepName && nameless) });
}

/** Refuses if any of them has changed since it was read. Rows that would point at them wait for the transaction. */
export async function lockPeople(tx: Tx, people: Pick<Person, "id" | "version">[]): Promise<void> {
  const seen = Prisma.join(people.map(({ id, version }) => Prisma.sql`(${id}, ${version}::int)`));
  const locked =
    await tx.$executeRaw`SELECT FROM "Person" WHERE ("id", "version") IN (${seen}) ORDER BY "id" FOR UPDATE`;
  if (locked !== people.length) throw notPossible("errors.stale");
}
