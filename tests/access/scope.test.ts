import { expect, test } from "vitest";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../support/database";
import { expectRefusal, makeConference, makeUser } from "../support/factories";

withFreshDatabase();

test("a draft exists only for its team", async () => {
  const { enter, member } = await makeConference({ status: "draft" });
  await expectRefusal("not-found", () => enter(ANONYMOUS));
  await expectRefusal("not-found", async () => enter(await makeUser()));
  expect((await member(["reviewer"])).scope.roles).toEqual(["reviewer"]);
});

test("rights come through a verified address, and hold in one conference", async () => {
  const [here, elsewhere] = [await makeConference(), await makeConference()];
  await here.person({ email: "chair@example.org", roles: { create: { role: "chair" } } });
  const owner = await makeUser({ email: "chair@example.org" });
  expect((await here.enter(owner)).roles).toEqual(["chair"]);
  expect((await elsewhere.enter(owner)).roles).toEqual([]);
  await db().roleGrant.deleteMany({ where: { person: { email: "chair@example.org" } } });
  expect((await here.enter(owner)).roles).toEqual([]);
});

test("an administrator organizes everywhere, but chairs nowhere", async () => {
  const { enter } = await makeConference();
  expect((await enter(await makeUser({ isAdmin: true }))).roles).toEqual(["organizer"]);
});
