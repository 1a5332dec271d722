// The organizers' side of the invited speakers' photos and biographies.

import { z } from "zod";
import { checkbox, email, id, orNull, text, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, orNotFound, refuseIfStale } from "@/lib/core/errors/refusal";
import { cleanText } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { changePerson } from "@/lib/features/people/commands/changes";
import { findOrCreatePerson } from "@/lib/features/people/commands/records";
import { likelyDuplicates } from "@/lib/features/people/queries/duplicates";
import { checkPersonId } from "@/lib/features/people/queries/records";
import { names } from "@/lib/features/people/schema";
import { dropInvitedTalk, prepareInvitedTalk } from "@/lib/features/submissions/commands/invited-talks";
import { assertAllowed } from "@/lib/platform/access/permission";
import { listedPeople } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Person } from "@/lib/platform/db/client";
import { acquireLock, type Tx, transact } from "@/lib/platform/db/client";
import { replacePicture } from "../internal/pictures";

const PHOTO_SIDE = 700;
const profileInput = z.object({ biography: text(3000), isPublic: checkbox, asks: checkbox, version: orNull(version) });

const newcomerInput = z.object({ ...names, email: orNull(email), isNamesake: checkbox });

/** A second record of someone who is known already would put them on the site twice. */
async function newOrKnownPerson(tx: Tx, conferenceId: string, input: unknown): Promise<string> {
  const { isNamesake, ...details } = parseInput(newcomerInput, input);
  const people = await tx.person.findMany({ where: listedPeople(conferenceId) });
  const owner = people.find(({ email }) => email && email === details.email);
  const typed = { ...details, id: "", orcid: null, formerIds: [], distinctFrom: [] };
  const alike = likelyDuplicates([...people, typed])
    .filter((pair) => pair.includes(typed))
    .flat()
    .filter((one) => one !== typed);
  if (owner && !alike.includes(owner))
    throw invalidField("email", "site.speakers.addressIsAnothers", { name: fullName(owner) });
  if (owner) return owner.id;
  if (alike.length > 0 && !isNamesake)
    throw invalidField("isNamesake", "site.speakers.mayBeKnown", { names: alike.map(fullName).join(", ") });
  return (await findOrCreatePerson(tx, conferenceId, details)).id;
}

async function chosenPerson(tx: Tx, scope: Scope, input: unknown): Promise<string> {
  const { personId: chosen } = parseInput(z.object({ personId: orNull(id) }), input);
  await checkPersonId(tx, scope, "personId", chosen);
  const personId = chosen ?? (await newOrKnownPerson(tx, scope.conference.id, input));
  if (await tx.speakerProfile.count({ where: { personId } })) throw invalidField("personId", "site.speakers.isListed");
  return personId;
}

/** An address is only ever added here. People has the page for changing one. */
async function withAddress(tx: Tx, person: Person, input: unknown): Promise<Person> {
  const given = parseInput(z.object({ email: orNull(email) }), input).email;
  if (!given || person.email) return person;
  const owner = await tx.person.findFirst({ where: { conferenceId: person.conferenceId, email: given } });
  if (owner)
    throw invalidField("email", "site.speakers.addressIsAnothers", {
      name: owner.isUnlisted ? given : fullName(owner),
    });
  return changePerson(tx, person, { email: given });
}

/** Returns the number of the draft of their talk. With `asks`, the speaker gets a mail that asks for its abstract. */
export async function prepareTalk(scope: Scope, personId: string, input: unknown): Promise<number> {
  assertAllowed(mayEditConference(scope));
  const { asks } = parseInput(z.object({ asks: checkbox }), input);
  return transact(async (tx) => {
    await acquireLock(tx, `speakers ${scope.conference.id}`);
    const person = orNotFound(
      await tx.person.findFirst({ where: { id: String(personId), conferenceId: scope.conference.id } }),
    );
    return prepareInvitedTalk(tx, scope, await withAddress(tx, person, input), asks);
  });
}

export async function saveSpeaker(scope: Scope, knownId: string | null, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    await acquireLock(tx, `speakers ${conferenceId}`);
    const personId = knownId ?? (await chosenPerson(tx, scope, input));
    const person = orNotFound(
      await tx.person.findFirst({ where: { id: personId, conferenceId }, include: { speakerProfile: true } }),
    );
    const { version: seen, asks, ...given } = parseInput(profileInput, input);
    const before = person.speakerProfile;
    refuseIfStale({ count: Number(!before || before.version === seen) });
    const data = {
      ...given,
      photoId: await replacePicture(tx, conferenceId, before?.photoId ?? null, input, PHOTO_SIDE),
    };
    await tx.speakerProfile.upsert({
      where: { personId },
      create: { personId, ...data },
      update: { ...data, version: { increment: 1 } },
    });
    const reachable = await withAddress(tx, person, input);
    if (asks) await prepareInvitedTalk(tx, scope, reachable, true);
    await logChange(tx, scope, "site.audit.speakerSaved", { subject: fullName(person) });
  });
}

export async function removeSpeaker(scope: Scope, personId: string): Promise<void> {
  assertAllowed(mayEditConference(scope));
  await transact(async (tx) => {
    const person = orNotFound(
      await tx.person.findFirst({ where: { id: personId, conferenceId: scope.conference.id } }),
    );
    await tx.speakerProfile.deleteMany({ where: { personId } });
    await dropInvitedTalk(tx, personId);
    await logChange(tx, scope, "site.audit.speakerRemoved", { subject: fullName(person) });
  });
}

/** For a new conference, by person. Nobody is announced, since the site would call them an invited speaker. */
export async function importBiographies(tx: Tx, biographies: Map<string, string>): Promise<void> {
  const data = [...biographies].map(([personId, biography]) => ({ personId, biography: cleanText(biography) }));
  await tx.speakerProfile.createMany({ data });
}
