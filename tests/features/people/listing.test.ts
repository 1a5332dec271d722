import { expect, test } from "vitest";
import { compareNames, fullName, indexName } from "@/lib/core/text/names";
import { listPeople } from "@/lib/features/people/queries/directory";
import { listTeam } from "@/lib/features/people/queries/team";
import { listRegistrations } from "@/lib/features/registration/queries/table";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { makeConference } from "../../support/factories";

withFreshDatabase();

const NAMES =
  `Zapata, Ana; Álvarez, Íñigo; Abad Moya, Ana; Abad, Zoe; Abad-Luna, Eva; Abadía, Leo; de los Ríos, Pía; O’Neil, Jo;
  Olsen, Kai; Ørsted, Ib; Onofre, Lu; Teller; Иванова, Ольга; 王, 芳; Muñoz, Jörg; Munro, Al`.split(/;\s+/);

test("the database lists people in the order of the book's index, and finds them whatever the accents", async () => {
  const { member, person } = await makeConference();
  const { scope } = await member(["organizer"]);
  for (const [familyName, givenName = ""] of NAMES.map((name) => name.split(", ")))
    await person({ givenName, familyName });
  const { id } = await person({ familyName: "van Beek", filingName: "Beek, van", email: "vb@lists.example" });
  const listed = async (query) => (await listPeople(scope, query)).rows.map(indexName);

  const inIndex = (await listPeople(scope, {})).rows.toSorted(compareNames).map(indexName);
  expect(inIndex.slice(0, 3)).toEqual(["Abad, Zoe", "Abad-Luna, Eva", "Abad Moya, Ana"]);
  expect(await listed({})).toEqual(inIndex);
  expect(await listed({ sort: "-name" })).toEqual(inIndex.toReversed());

  const everyone = (await listPeople(scope, {})).rows;
  await db().registration.createMany({
    data: everyone.map(({ id: personId, conferenceId }) => ({ personId, conferenceId })),
  });
  for (const [sort, people] of [
    ["name", everyone],
    ["-name", everyone.toReversed()],
  ])
    expect((await listRegistrations(scope, { sort })).rows.map(({ name }) => name)).toEqual(people.map(fullName));
  expect((await listRegistrations(scope, { q: "ORSTED", sort: "date" })).rows).toMatchObject([{ name: "Ib Ørsted" }]);

  const many = Array.from({ length: 60 }, (_, at) => ({
    id: `r${at}`,
    conferenceId: scope.conference.id,
    familyName: `Referee ${at}`,
  }));
  await db().person.createMany({ data: many });
  await db().roleGrant.createMany({ data: many.map(({ id: personId }) => ({ personId, role: "reviewer" })) });
  expect(await listTeam(scope, { page: 2 })).toMatchObject({ total: 61, rows: { length: 11 } });
  expect((await listTeam(scope, { q: "referee 59" })).rows).toMatchObject([{ id: "r59" }]);

  await db().person.update({ where: { id }, data: { affiliation: "Tromsø" } });
  const found = await Promise.all(["JORG munoz", "tromso", "vb@lists", "%"].map((q) => listed({ q })));
  expect(found).toEqual([["Muñoz, Jörg"], ["Beek, van"], ["Beek, van"], []]);
});
