// Rows are written directly, so that a test of one feature does not lean on another's commands.
import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { actorFor } from "@/lib/features/accounts/queries/sessions";
import { defaultKinds } from "@/lib/features/conferences/commands/conference";
import type { Actor, UserActor } from "@/lib/platform/access/actor";
import { enterConference, type Role } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";

const unique = () => randomUUID().slice(0, 8);

export async function makeUser({ email = `user-${unique()}@example.org`, ...details } = {}) {
  const data = {
    givenName: "Test",
    familyName: `User ${unique()}`,
    ...details,
    emails: { create: { address: email, isPrimary: true } },
  };
  return actorFor(await db().user.create({ data, include: { emails: true } }));
}

/** A public conference with an open call. */
export async function makeConference(details = {}) {
  const conference = await db().conference.create({
    data: {
      slug: `conf-${unique()}`,
      name: "Test Workshop",
      status: "public",
      timeZone: "Europe/Madrid",
      startDate: "2099-04-14",
      endDate: "2099-04-16",
      callOpen: true,
      kinds: { create: defaultKinds("en").map((kind, position) => ({ ...kind, position })) },
      ...details,
    },
    include: { kinds: { orderBy: { position: "asc" } } },
  });
  const conferenceId = conference.id;
  const enter = (actor: Actor) => enterConference(actor, conference.slug);

  const person = (fields = {}) =>
    db().person.create({ data: { conferenceId, givenName: "Some", familyName: `One ${unique()}`, ...fields } });

  /** An account that is a person here, with these roles. */
  const member = async (roles: Role[] = [], fields = {}) => {
    const actor: UserActor = await makeUser(fields);
    const { givenName, familyName, email, affiliation } = actor;
    const row = await person({
      givenName,
      familyName,
      email,
      affiliation,
      roles: { create: roles.map((role) => ({ role })) },
    });
    return { actor, person: row, scope: await enter(actor) };
  };

  const submission = async ({ authors = undefined as { id: string }[] | undefined, ...fields } = {}) => {
    const { lastNumber } = await db().callSettings.upsert({
      where: { conferenceId },
      create: { conferenceId, lastNumber: 1 },
      update: { lastNumber: { increment: 1 } },
    });
    const byline = (authors ?? [await person()]).map(({ id }, position) => ({
      personId: id,
      position,
      affiliations: [],
      isPresenter: position === 0,
    }));
    return db().submission.create({
      data: {
        conferenceId,
        number: lastNumber,
        state: "submitted",
        submittedAt: new Date(),
        kindId: conference.kinds[0].id,
        title: `Abstract ${lastNumber}`,
        body: "Text.",
        authors: { create: byline },
        ...fields,
      },
    });
  };

  const accepted = (fields = {}) => submission({ decision: "accepted", releasedDecision: "accepted", ...fields });
  return { conference, enter, person, member, submission, accepted };
}

/** Expects a refusal of this kind, whether it is thrown at once or later. Returns it. */
export async function expectRefusal(kind: string, attempt: () => unknown) {
  const outcome = await Promise.resolve()
    .then(attempt)
    .then(
      () => "no refusal",
      (error) => error,
    );
  expect(outcome).toMatchObject({ name: "Refusal", kind });
  return outcome;
}
