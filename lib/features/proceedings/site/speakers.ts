// The organizers' side of the invited speakers' photos and biographies.

import { z } from "zod";
import { checkbox, id, orNull, text, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { found, invalidField, refuseIfStale } from "@/lib/core/errors/refusal";
import { compareNames, fullName, type Named } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { checkPersonId, nameFields, personFor } from "@/lib/features/people/records";
import { names } from "@/lib/features/people/schema";
import { presentersOf } from "@/lib/features/programme/draft";
import { acceptedSubmissions } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { record } from "@/lib/platform/audit/record";
import { db, type SpeakerProfile, type Tx, takeTurn, transact } from "@/lib/platform/db/client";
import { replacePicture } from "../pictures";

export type SpeakerRow = Named & { id: string; affiliation: string; speakerProfile: SpeakerProfile | null };

const PHOTO_SIDE = 700;
const profileInput = z.object({ biography: text(3000), isPublic: checkbox, version: orNull(version) });

/** Everyone with a profile, and the presenters of invited talks who still lack one. */
export async function listSpeakers(scope: Scope): Promise<SpeakerRow[]> {
  demand(mayOrganize(scope));
  const conferenceId = scope.conference.id;
  const talks = await db().submission.findMany({
    where: { ...acceptedSubmissions(conferenceId), kind: { format: "invited" } },
    select: { authors: { orderBy: { position: "asc" } } },
  });
  const presenterIds = talks.flatMap(({ authors }) => presentersOf(authors).map(({ personId }) => personId));
  const people = await db().person.findMany({
    where: { conferenceId, OR: [{ id: { in: presenterIds } }, { speakerProfile: { isNot: null } }] },
    select: { id: true, affiliation: true, ...nameFields, speakerProfile: true },
  });
  return people.sort(compareNames);
}

/** Someone the conference knows, or else a new person by name. */
async function chosenPerson(tx: Tx, scope: Scope, input: unknown): Promise<string> {
  const { personId } = parseInput(z.object({ personId: orNull(id) }), input);
  await checkPersonId(tx, scope, "personId", personId);
  if (!personId)
    return (await personFor(tx, scope.conference.id, { ...parseInput(z.object(names), input), email: null })).id;
  if (await tx.speakerProfile.count({ where: { personId } })) throw invalidField("personId", "site.speakers.isListed");
  return personId;
}

export async function saveSpeaker(scope: Scope, knownId: string | null, input: unknown): Promise<void> {
  demand(mayEditConference(scope));
  const conferenceId = scope.conference.id;
  await transact(async (tx) => {
    await takeTurn(tx, `speakers ${conferenceId}`);
    const personId = knownId ?? (await chosenPerson(tx, scope, input));
    const person = found(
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
    await record(tx, scope, "site.audit.speakerSaved", { subject: fullName(person) });
  });
}

export async function removeSpeaker(scope: Scope, personId: string): Promise<void> {
  demand(mayEditConference(scope));
  await transact(async (tx) => {
    const person = found(await tx.person.findFirst({ where: { id: personId, conferenceId: scope.conference.id } }));
    await tx.speakerProfile.deleteMany({ where: { personId } });
    await record(tx, scope, "site.audit.speakerRemoved", { subject: fullName(person) });
  });
}
