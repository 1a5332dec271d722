// The conference that every run starts from. All its people are invented.

import { addDays } from "@/lib/core/time/wall-clock";
import { createUser } from "@/lib/features/accounts/commands/users";
import { createConference } from "@/lib/features/conferences/commands/conference";
import { addNames, saveItem } from "@/lib/features/conferences/commands/lists";
import { updateTimeline } from "@/lib/features/conferences/commands/settings";
import { listKinds, listTracks } from "@/lib/features/conferences/queries";
import { addMember } from "@/lib/features/people/commands/committees";
import { grantRole, revokeRole } from "@/lib/features/people/commands/team";
import { saveEntry } from "@/lib/features/registration/commands/catalogue";
import { setRegistrationOpen } from "@/lib/features/registration/commands/opening";
import { saveSettings } from "@/lib/features/registration/commands/settings";
import { setCallOpen } from "@/lib/features/submissions/commands/call";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";

const FAMILY_NAMES = "Orgel Chaplin Cheswick Revere Rezende Reuter Abara Baptiste Castell Dunmore Eriksen".split(" ");
const ROLES = [["organizer"], ["chair"], ["chair"], ["reviewer"], ["reviewer"], ["reviewer"]];

export const SLUG = "simulated";

async function addPerson(model, key: string, familyName: string, hasAccount: boolean) {
  const details = { givenName: "Sam", familyName, affiliation: "", isAdmin: model.people.length === 0 };
  const email = `${key}@${key}.example`.toLowerCase();
  const actor = hasAccount ? await createUser(db(), email, details) : null;
  model.people.push({ key, givenName: "Sam", familyName, email, actor, roles: new Set(), paid: 0 });
}

export async function buildWorld(model) {
  for (const name of FAMILY_NAMES) await addPerson(model, name, name, true);
  // Two people have a second record and account, and two have no account.
  for (const name of ["Revere", "Abara"]) await addPerson(model, `${name}2`, name, true);
  for (const name of ["Fontaine", "Gallego"]) await addPerson(model, name, name, false);

  const [organizer] = model.people;
  const days = { startDate: model.startDate, endDate: addDays(model.startDate, 1) };
  await createConference(organizer.actor, {
    slug: SLUG,
    name: "Simulated Workshop",
    timeZone: "Europe/Madrid",
    ...days,
  });
  const as = (person) => enterConference(person?.actor ?? ANONYMOUS, SLUG);
  const scope = await as(organizer);
  const deadlines = {
    submissionDeadline: "2090-03-10T23:59",
    reviewDeadline: "2090-03-20T23:59",
    finalDeadline: "2090-04-05T23:59",
  };
  await updateTimeline(scope, { version: scope.conference.version, reviewMode: "singleBlind", ...deadlines });
  await addNames(scope, "tracks", { names: "Theory\nPractice" });
  await setCallOpen(scope, true);
  await setRegistrationOpen(scope, true);
  await saveSettings(scope, ["seats", "payment", "invoices", "letters"], {
    capacity: 4,
    holdDays: 7,
    bankDetails: "XX00",
    issuerName: "Society",
    issuerAddress: "1 Society Square",
    signatory: "Orgel",
  });
  await saveEntry(scope, "categories", null, { name: "Regular", price: 100 });
  await saveItem(scope, "committees", null, { name: "Friends" });
  const friends = await db().committee.findFirstOrThrow({ where: { name: "Friends" } });
  for (const [at, person] of model.people.entries()) {
    await addMember(scope, friends.id, { ...person, affiliation: "" });
    person.roles = new Set(ROLES[at]);
    if (at > 0) for (const role of person.roles) await grantRole(scope, { ...person, role });
  }
  // Whoever creates a conference chairs it too, and this organizer must see no reviews.
  await revokeRole(
    scope,
    (await db().roleGrant.findFirstOrThrow({ where: { role: "chair", person: { email: organizer.email } } })).id,
  );

  const conferenceId = scope.conference.id;
  return {
    ...{ as, conferenceId, organizer },
    team: () => as(organizer),
    rowOf: ({ email }) => db().person.findFirstOrThrow({ where: { conferenceId, email } }),
    idOf: async ({ number }) => (await db().submission.findFirstOrThrow({ where: { conferenceId, number } })).id,
    kinds: await listKinds(scope),
    tracks: await listTracks(scope),
    categoryId: (await db().feeCategory.findFirstOrThrow()).id,
  };
}
