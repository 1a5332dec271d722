import { randomUUID } from "node:crypto";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { db } from "@/lib/platform/db/client";
import { makeConference, makeUser } from "../support/factories";

/** Gives a large conference, and its chair's account, `size` of everything else that a page lists. */
export async function furnish({ conference, chair, reviewer, authors }, size: number) {
  const [conferenceId, { userId }] = [conference.id, chair];
  const many = (make) => Array.from({ length: size }, (_, position) => make(position, `Item ${position}`));
  const people = await db().person.findMany({ where: { conferenceId }, take: size });
  const { id: submissionId } = await db().submission.findFirst({ where: { conferenceId, number: 1 } });
  const registration = await db().registration.findFirst({ where: { conferenceId, personId: authors[0].person.id } });
  const groups = many((at, reference) => ({ id: randomUUID(), conferenceId, reference, payerId: people[at].id }));
  const others = await db().registration.findMany({
    where: { conferenceId, id: { not: registration.id } },
    take: 2 * size,
  });
  const nights = { arrival: "2090-01-01", departure: "2090-01-03" };
  const extraId = randomUUID();
  await readRegistrationSettings(conferenceId);
  const rows = {
    registrationGroup: groups,
    extra: [
      {
        id: extraId,
        conferenceId,
        name: "Bed",
        price: 0,
        position: 0,
        firstArrival: nights.arrival,
        lastDeparture: nights.departure,
      },
    ],
    extraBooking: others.map(({ id }) => ({ registrationId: id, extraId, quantity: 1, ...nights })),
    track: many((position, name) => ({ conferenceId, name, position })),
    topic: many((position, name) => ({ conferenceId, name, position })),
    place: many((position, name) => ({ conferenceId, name, position })),
    sponsor: many((position, name) => ({ conferenceId, name, position })),
    sitePage: many((position, title) => ({ conferenceId, ref: `page-${position}`, title, body: "Text.", position })),
    newsItem: many((_, title) => ({ conferenceId, title, body: "Text.", date: "2020-01-01" })),
    speakerProfile: many((at) => ({ personId: people[at].id, isPublic: true })),
    invitation: many((at) => ({ personId: people[at].id, role: "desk", token: randomUUID() })),
    submissionVersion: many((at, title) => ({
      submissionId,
      number: at + 1,
      stage: "submitted",
      content: { title },
      savedBy: "",
    })),
    certificate: [{ registrationId: registration.id, name: "Some One" }],
    auditEntry: many((_, actorName) => ({ conferenceId, actorName, action: "proceedings.audit.built" })),
    mail: ["held", "sent"].flatMap((status) =>
      many((at, subject) => ({
        conferenceId,
        template: "bulk",
        recipient: people[at].email,
        subject,
        body: "",
        status,
      })),
    ),
    apiToken: many((_, name) => ({ userId, name, secretHash: randomUUID() })),
    session: many(() => ({ id: randomUUID(), userId, expiresAt: new Date("2099-01-01") })),
  };
  for (const [table, data] of Object.entries(rows)) await db()[table].createMany({ data });

  for (const [at, { id }] of others.entries())
    await db().registration.update({ where: { id }, data: at % 2 ? { status: "applied" } : { groupId: groups[0].id } });
  const members = { create: people.map(({ id }, position) => ({ personId: id, position })) };
  await db().committee.create({
    data: { conferenceId, name: "Board", kind: "other", position: 0, isPublic: true, members },
  });
  await db().reviewSettings.create({ data: { conferenceId, biddingOpen: true, responseOpen: true } });
  await db().conference.update({ where: { id: conferenceId }, data: { registrationOpen: true } });
  await db().user.update({ where: { id: userId }, data: { isAdmin: true } });
  for (let at = 0; at < size; at++) await Promise.all([makeConference(), makeUser({ isAdmin: true })]);

  return {
    accounts: { chair, reviewer, author: authors[0], newcomer: await makeUser({ familyName: "" }) },
    values: {
      ...{ slug: conference.slug, number: 1, version: 1, page: "page-0", step: "launch" },
      ...{ template: "people.mails.invitation", registration: registration.id, person: authors[0].person.id },
      ref: (await db().person.findUnique({ where: { id: authors[0].person.id } })).ref,
      code: (await db().certificate.findFirst({ where: { registrationId: registration.id } })).code,
      token: rows.invitation[0].token,
      other: reviewer.person.id,
      group: groups[0].id,
    },
  };
}
