import type { Scope } from "@/lib/access/scope";
import { db } from "@/lib/db/client";
import { nameFields } from "@/lib/people/records";
import { compareNames } from "@/lib/text/names";

export type Participant = {
  givenName: string;
  familyName: string;
  filingName: string | null;
  affiliation: string;
  country: string | null;
};

/** Those who are coming and agreed to be listed, in index order. They agreed to print, so anyone may read it. */
export async function listParticipants(scope: Scope): Promise<Participant[]> {
  const people = await db().person.findMany({
    where: { conferenceId: scope.conference.id, registration: { status: "confirmed", isListed: true } },
    select: { ...nameFields, affiliation: true, country: true },
  });
  return people.sort(compareNames);
}
