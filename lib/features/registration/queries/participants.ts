import { compareNames } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";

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
