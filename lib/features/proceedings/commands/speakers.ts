// The organizers' side of the invited speakers' photos and biographies.

import { z } from "zod";
import { checkbox, id, orNull, text, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, orNotFound, refuseIfStale } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { findOrCreatePerson } from "@/lib/features/people/commands/records";
import { checkPersonId } from "@/lib/features/people/queries/records";
import { names } from "@/lib/features/people/schema";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Tx, transact } from "@/lib/platform/db/client";
import { replacePicture } from "../internal/pictures";

const PHOTO_SIDE = 700;
const profileInput = z.object({ biography: text(3000), isPublic: checkbox, version: orNull(version) });

/** Someone the conference knows, or else a new person by name. */
async function chosenPerson(tx: Tx, scope: Scope, input: unknown): Promise<string> {
  const { personId } = parseInput(z.object({ personId: orNull(id) }), input);
  await checkPersonId(tx, scope, "personId", personId);
  if (!personId)
    return (await findOrCreatePerson(tx, scope.conference.id, { ...parseInput(z.object(names), input), email: null }))
      .id;
  if (await tx.speakerProfile.count({ where: { personId } })) throw invalidField("personId", "site.speakers.isListed");
  return personId;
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
    const { version: seen, ...given } = parseInput(profileInput, input);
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
    await logChange(tx, scope, "site.audit.speakerRemoved", { subject: fullName(person) });
  });
}
