// The record for somebody whom another person registers. The outcome looks the same to that person whatever is
// stored under the address, since they have not shown that it is theirs.

import { mayBeSameName } from "@/lib/core/text/same-name";
import { findOrCreatePerson } from "@/lib/features/people/commands/records";
import type { Person } from "@/lib/platform/db/client";
import type { Colleague } from "../schema/input";
import type { LockedRegistrations, RegistrationRow } from "../schema/rows";
import { ACTIVE, registrationInclude } from "../schema/rows";
import type { OnBehalf } from "./placing";

/** `former` is the person's own registration, which has ended with nothing owed either way, and is to be used again. */
type Found = { person: Person; former: RegistrationRow | null; onBehalf: OnBehalf };

const isSettled = ({ status, charged, paid, paymentPending }: RegistrationRow): boolean =>
  !ACTIVE.includes(status) && charged === 0 && paid === 0 && !paymentPending;

/** An address that is somebody else's, or has a registration that stands, stays with its owner, who gets the new person's mail. */
export async function findColleague(
  { tx, conference }: LockedRegistrations,
  details: Colleague & { country?: string | null },
  fallbackContactId: string | null,
  { renews = true } = {},
): Promise<Found> {
  const { givenName, familyName, email } = details;
  const conferenceId = conference.id;
  const known = email
    ? await tx.person.findUnique({
        where: { conferenceId_email: { conferenceId, email } },
        include: { registration: { include: registrationInclude } },
      })
    : null;
  const isSamePerson = known !== null && mayBeSameName(known, details);
  const former =
    renews && isSamePerson && known.registration && isSettled(known.registration) ? known.registration : null;
  const isTaken = known !== null && !known.isUnlisted && !former && (known.registration !== null || !isSamePerson);
  return {
    person: await findOrCreatePerson(tx, conferenceId, { ...details, email: isTaken ? null : email }),
    former,
    onBehalf: {
      entered: { givenName, familyName, email, isNewRecord: !known || known.isUnlisted || isTaken },
      contactId: isTaken ? known.id : email ? null : fallbackContactId,
      mayBeTwin: isSamePerson && isTaken,
      ...(former && { createdAt: new Date(), locale: null }),
    },
  };
}
