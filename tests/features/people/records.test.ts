import { expect, test } from "vitest";
import { markDistinct } from "@/lib/features/people/commands/duplicates";
import { answerInvitation, inviteList } from "@/lib/features/people/commands/invitations";
import { revokeRole } from "@/lib/features/people/commands/team";
import { suggestDuplicates } from "@/lib/features/people/queries/duplicates";
import { suggestInstitutions } from "@/lib/features/people/queries/institutions";
import { listOwnInvitations } from "@/lib/features/people/queries/invitations";
import { listTeam } from "@/lib/features/people/queries/team";
import { getPublicPerson } from "@/lib/features/proceedings/queries/site/people";
import { describeTimetable } from "@/lib/features/programme/queries/views";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { mergePeople } from "@/lib/workflows/people/merge";
import { PERSON_TABLES, personColumns } from "@/lib/workflows/people/person-tables";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference, makeUser } from "../../support/factories";

withFreshDatabase();

test("every table that points at a person has a rule in a manifest", async () => {
  const tables = new Set((await personColumns(db())).map(({ table }) => table));
  expect(Object.keys(PERSON_TABLES).sort()).toEqual([...tables].sort());
});

test("a merge moves everything, also from a table that it has never heard of", async () => {
  const { member, person, submission } = await makeConference();
  const { scope } = await member(["organizer"]);
  const [first, second] = [await submission(), await submission()];
  const reviewer = (bids, ...roles) => ({
    roles: { create: roles.map((role) => ({ role })) },
    reviewerProfile: { create: { bids: { create: bids.map(({ id }) => ({ submissionId: id, value: "yes" })) } } },
  });
  const kept = await person({ givenName: "Jörg", familyName: "Kal", ...reviewer([first], "reviewer") });
  const twin = await person({
    givenName: "J.",
    familyName: "Kal",
    email: "j@x.org",
    ...reviewer([first, second], "reviewer", "desk"),
  });
  await submission({ authors: [twin] });
  await db().$executeRaw`CREATE TABLE "Later" ("who" text REFERENCES "Person" ON DELETE CASCADE)`;
  await db().$executeRaw`INSERT INTO "Later" VALUES (${twin.id})`;
  await mergePeople(scope, kept.id, twin.id);
  expect(await db().$queryRaw`SELECT "who" FROM "Later"`).toEqual([{ who: kept.id }]);
  await db().$executeRaw`DROP TABLE "Later"`;
  expect(await db().person.findUnique({ where: { id: kept.id }, include: { _count: true } })).toMatchObject({
    email: "j@x.org",
    _count: { roles: 2, authorships: 1 },
  });
  expect(await db().bid.count({ where: { reviewerId: kept.id } })).toBe(2);
  const [day] = await describeTimetable(scope, [{ date: "2099-04-14", chairId: twin.id, talks: [] }]);
  expect(day.items[0].chair).toBe("Jörg Kal");
});

test("a merge that would lose an authorship changes nothing", async () => {
  const { member, person, submission } = await makeConference();
  const { scope } = await member(["organizer"]);
  const [a, b, reviewer] = [await person(), await person(), await person()];
  await submission({ authors: [a, b], reviews: { create: { reviewerId: reviewer.id } } });
  expect((await expectRefusal("conflict", () => mergePeople(scope, a.id, b.id))).message).toContain("submission 1.");

  expect(await db().person.count({ where: { id: { in: [a.id, b.id, reviewer.id] } } })).toBe(3);
});

test("a merged person's public address leads to the record that stayed, through any number of merges", async () => {
  const { member, person, enter } = await makeConference();
  const [{ scope }, visitor] = [await member(["organizer"]), await enter(ANONYMOUS)];
  const [first, second, last] = [await person(), await person(), await person()];
  await mergePeople(scope, second.id, first.id);
  await mergePeople(scope, last.id, second.id);
  await expectRefusal("not-found", () => getPublicPerson(visitor, first.ref));
  await db().speakerProfile.create({ data: { personId: last.id, isPublic: true } });
  for (const { ref } of [first, second, last]) expect((await getPublicPerson(visitor, ref)).ref).toBe(last.ref);
});

test("a pair marked as two people is not suggested again", async () => {
  const { member, person } = await makeConference();
  const { scope } = await member(["organizer"]);
  const [a, b] = [
    await person({ givenName: "E.", familyName: "Sanz" }),
    await person({ givenName: "Eva", familyName: "Sanz" }),
  ];
  expect(await suggestDuplicates(scope)).toMatchObject([[{ id: b.id }, { id: a.id }]]);
  await markDistinct(scope, a.id, b.id);
  expect(await suggestDuplicates(scope)).toEqual([]);
});

test("an invitation gives its role only once accepted, and cannot bring back a revoked one", async () => {
  const { member, enter } = await makeConference();
  const [{ scope }, guest] = [await member(["organizer"]), await makeUser()];
  const list = { list: `Gus Guest <${guest.email}>`, role: "organizer" };
  await inviteList(scope, list);
  await expectRefusal("conflict", () => inviteList(scope, list));
  expect((await enter(guest)).roles).toEqual([]);
  const [{ token }] = await listOwnInvitations(guest);
  await answerInvitation(ANONYMOUS, token, true);
  expect((await enter(guest)).roles).toEqual(["organizer"]);
  const attempts = await Promise.allSettled(
    (await listTeam(scope)).rows.map(({ roles }) => revokeRole(scope, roles[0].id)),
  );
  expect(attempts.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  await expectRefusal("conflict", () => answerInvitation(ANONYMOUS, token, true));
});

test("institutions are suggested from what is public, and to organizers from their own people", async () => {
  const [ours, theirs] = [await makeConference(), await makeConference()];
  await ours.person({ affiliation: "Universidad de Cádiz" });
  await theirs.person({ affiliation: "Universidad Privada" });
  const listed = await theirs.person({ affiliation: "Universidad Pública" });
  const members = { create: { personId: listed.id, position: 0 } };
  await db().committee.create({
    data: { conferenceId: theirs.conference.id, name: "C", kind: "other", position: 0, members },
  });
  const ask = async (role, typed) =>
    suggestInstitutions((await ours.member([role])).actor, typed, ours.conference.slug);
  expect(await ask("reviewer", "univ")).toEqual(["Universidad Pública"]);
  expect(await ask("organizer", "univ")).toEqual(["Universidad de Cádiz", "Universidad Pública"]);
  expect(await ask("organizer", "cadiz univ")).toEqual(["Universidad de Cádiz"]);
});
