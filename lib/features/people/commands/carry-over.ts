import { addCommittee } from "@/lib/features/conferences/commands/importing";
import type { Person, Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { findOrCreatePerson } from "./records";

/** The next edition's record of this person. Someone without an address is known again by their `ref`. */
async function successorOf(tx: Tx, conferenceId: string, person: Person): Promise<string> {
  if (person.email) return (await findOrCreatePerson(tx, conferenceId, person)).id;
  const { ref, givenName, familyName, filingName, affiliation, country, orcid } = person;
  const create = { conferenceId, ref, givenName, familyName, filingName, affiliation, country, orcid };
  return (await tx.person.upsert({ where: { conferenceId_ref: { conferenceId, ref } }, create, update: {} })).id;
}

export async function copyCommittees(tx: Tx, { fromId, toId }: Events["editionStarted"]): Promise<void> {
  const committees = await tx.committee.findMany({
    where: { conferenceId: fromId },
    omit: { id: true },
    include: { members: { include: { person: true } } },
  });
  for (const { members, ...committee } of committees) {
    const committeeId = await addCommittee(tx, { ...committee, conferenceId: toId });
    for (const { person, ...member } of members)
      await tx.committeeMember.create({
        data: { ...member, committeeId, personId: await successorOf(tx, toId, person) },
      });
  }
}

export async function copyRoles(tx: Tx, { fromId, toId, keepRoles }: Events["editionStarted"]): Promise<void> {
  if (!keepRoles) return;
  const tracks = await tx.track.findMany({ where: { conferenceId: toId } });
  const where = { person: { conferenceId: fromId } };
  for (const { role, track, person } of await tx.roleGrant.findMany({
    where,
    include: { person: true, track: true },
  })) {
    const trackId = tracks.find(({ name }) => name === track?.name)?.id;
    const data = { role, trackId, personId: await successorOf(tx, toId, person) };
    await tx.roleGrant.createMany({ data, skipDuplicates: true });
  }
}
