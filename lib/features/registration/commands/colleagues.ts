// The record for somebody whom another person registers. The outcome looks the same to that person whatever is
// stored under the address, since they have not shown that it is theirs.

import { mayBeSameName } from "@/lib/core/text/same-name";
import { findOrCreatePerson } from "@/lib/features/people/commands/records";
import type { Person } from "@/lib/platform/db/client";
import type { Colleague } from "../schema/input";
import { ACTIVE, type LockedRegistrations } from "../schema/rows";
import type { OnBehalf } from "./placing";

/** An address that is somebody else's, or has a registration, stays with its owner, who gets the new person's mail. */
export async function findColleague(
  { tx, conference }: LockedRegistrations,
  details: Colleague & { country?: string | null },
  fallbackContactId: string | null,
): Promise<{ person: Person; onBehalf: OnBehalf }> {
  const { givenName, familyName, email } = details;
  const conferenceId = conference.id;
  const known = email
    ? await tx.person.findUnique({
        where: { conferenceId_email: { conferenceId, email } },
        include: { registration: { select: { status: true } } },
      })
    : null;
  const isSamePerson = known !== null && mayBeSameName(known, details);
  const isTaken = known !== null && !known.isUnlisted && (known.registration !== null || !isSamePerson);
  const person = await findOrCreatePerson(tx, conferenceId, { ...details, email: isTaken ? null : email });
  return {
    person,
    onBehalf: {
      entered: { givenName, familyName, email, isNewRecord: !known || known.isUnlisted || isTaken },
      contactId: isTaken ? known.id : email ? null : fallbackContactId,
      mayBeTwin: isSamePerson && ACTIVE.some((status) => status === known.registration?.status),
    },
  };
}
