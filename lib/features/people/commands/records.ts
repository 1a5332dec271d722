import { v7 as uuidv7 } from "uuid";
import { z } from "zod";
import { requireUser } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import { type Person, Prisma, type Tx } from "@/lib/platform/db/client";

export type PersonDetails = {
  givenName: string;
  familyName: string;
  email: string | null;
  affiliation?: string;
  country?: string | null;
  filingName?: string | null;
  orcid?: string | null;
};

/** From now on the person is known here for more than a review. Nothing may show that their record is an older one. */
export async function listPerson(tx: Tx, id: string, details: Partial<PersonDetails>): Promise<Person> {
  await tx.$executeRaw`UPDATE "Person" SET "serial" = DEFAULT,
    "unlistedAs" = jsonb_build_object('givenName', "givenName", 'familyName', "familyName", 'affiliation', "affiliation") WHERE "id" = ${id}`;
  return tx.person.update({ where: { id }, data: { affiliation: "", ...details, isUnlisted: false } });
}

const formerDetails = z.object({ givenName: z.string(), familyName: z.string(), affiliation: z.string() });

/** For those who have left a byline. An external reviewer who was listed for nothing else is as they were before. */
export async function unlistAgain(tx: Tx, ids: string[]): Promise<void> {
  const none = { none: {} };
  const people = await tx.person.findMany({
    where: {
      ...{
        id: { in: ids },
        unlistedAs: { not: Prisma.DbNull },
        editorPosition: null,
        registration: null,
        contactFor: none,
        paidGroups: none,
        speakerProfile: null,
      },
      ...{ roles: none, invitations: none, memberships: none, authorships: none, submitted: none, chairedItems: none },
    },
  });
  for (const { id, unlistedAs } of people)
    await tx.person.update({
      where: { id },
      data: { ...formerDetails.parse(unlistedAs), isUnlisted: true, unlistedAs: Prisma.DbNull },
    });
}

/** The conference's record for an address, made now if there is none. A listed record is never renamed by this. */
export async function findOrCreatePerson(
  tx: Tx,
  conferenceId: string,
  details: PersonDetails,
  { isUnlisted = false } = {},
): Promise<Person> {
  const { givenName, familyName, filingName, email, affiliation, country, orcid } = details;
  const data = { conferenceId, givenName, familyName, filingName, email, affiliation, country, orcid };
  if (!email) return tx.person.create({ data });
  // Skipping duplicates lets two transactions name the same new person at once.
  await tx.person.createMany({ data: { ...data, isUnlisted }, skipDuplicates: true });
  const person = await tx.person.findUniqueOrThrow({ where: { conferenceId_email: { conferenceId, email } } });
  return person.isUnlisted && !isUnlisted ? listPerson(tx, person.id, data) : person;
}

/** The actor's own record in the conference, made from their profile if there is none. */
export async function findOrCreateOwnPerson(
  tx: Tx,
  scope: Pick<Scope, "actor" | "conference" | "personIds">,
): Promise<Person> {
  const user = requireUser(scope.actor);
  const known = scope.personIds[0] && (await tx.person.findUnique({ where: { id: scope.personIds[0] } }));
  if (known && !known.isUnlisted) return known;
  const familyName = user.familyName || (user.email.split("@")[0] ?? "");
  return findOrCreatePerson(tx, scope.conference.id, {
    ...user,
    familyName,
    email: known ? (known.email ?? user.email) : user.email,
  });
}

/** As `findOrCreatePerson`, for a byline of thousands. The records come in the order given. */
export async function findOrCreatePeople(tx: Tx, conferenceId: string, all: PersonDetails[]): Promise<Person[]> {
  if (all.length === 0) return [];
  const data = all.map(({ givenName, familyName, email, affiliation }) => ({
    id: uuidv7(),
    conferenceId,
    givenName,
    familyName,
    email,
    affiliation,
  }));
  await tx.person.createMany({ data, skipDuplicates: true });
  const OR = [{ id: { in: data.map(({ id }) => id) } }, { email: { in: data.flatMap(({ email }) => email ?? []) } }];
  const found = await tx.person.findMany({ where: { conferenceId, OR } });
  const byKey = new Map(found.map((person) => [person.email ?? person.id, person]));
  for (const { id: _, conferenceId: __, ...details } of data) {
    const known = byKey.get(details.email ?? "");
    if (known?.isUnlisted) byKey.set(details.email ?? "", await listPerson(tx, known.id, details));
  }
  return data.flatMap(({ id, email }) => byKey.get(email ?? id) ?? []);
}
