import { expect, test } from "vitest";
import { db } from "@/lib/db/client";
import { register } from "@/lib/registration/commands";
import { listRegistrations } from "@/lib/registration/queries";
import { withFreshDatabase } from "../support/database";
import { expectRefusal, makeConference, makeUser } from "../support/factories";

withFreshDatabase();

test("a double click makes one registration and one mail", async () => {
  const { enter, member, conference } = await makeConference({ registrationOpen: true });
  const scope = await enter(await makeUser());
  await Promise.all([1, 2].map(() => register(scope, { familyName: "Twice", needs: "Coeliac" })));
  expect(await db().mail.count({ where: { conferenceId: conference.id } })).toBe(1);
  expect((await listRegistrations((await member(["organizer"])).scope, {})).rows).toMatchObject([
    { name: "Twice", needs: "Coeliac" },
  ]);
  expect((await listRegistrations((await member(["desk"])).scope, {})).rows).toMatchObject([{ needs: "" }]);
});

test("nobody registers while it is closed", async () => {
  const { enter } = await makeConference();
  await expectRefusal("forbidden", async () => register(await enter(await makeUser()), { familyName: "Early" }));
});
