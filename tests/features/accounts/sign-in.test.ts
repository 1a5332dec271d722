import { expect, test } from "vitest";
import { addAdmin, createFirstAdmin, firstAdminLink } from "@/lib/features/accounts/commands/admins";
import { mailSignInLink } from "@/lib/features/accounts/commands/links";
import { userIdByPassword } from "@/lib/features/accounts/commands/passwords";
import { closeSession, openSession } from "@/lib/features/accounts/commands/sessions";
import { peekAtLink } from "@/lib/features/accounts/queries/links";
import { actorOfSession } from "@/lib/features/accounts/queries/sessions";
import { localPath } from "@/lib/features/accounts/schema";
import { ANONYMOUS, SYSTEM } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeUser } from "../../support/factories";
import { tokenIn, userIdByLink } from "./support";

withFreshDatabase();

async function mailedToken(email) {
  await mailSignInLink({ email }, "en");
  return tokenIn((await db().mail.findFirst({ orderBy: { id: "desc" } })).body);
}

test("the first administrator's link works once", async () => {
  const details = {
    token: tokenIn(await firstAdminLink()),
    email: "root@example.org",
    familyName: "Root",
    password: "a long enough password",
  };
  await expectRefusal("conflict", () => createFirstAdmin({ ...details, token: "guess" }));
  await createFirstAdmin(details);
  await expectRefusal("conflict", () => createFirstAdmin({ ...details, email: "other@example.org" }));
  expect(await firstAdminLink()).toBeNull();
  expect(await userIdByPassword(details)).toBeTruthy();
  expect(await userIdByPassword({ ...details, password: "another long password" })).toBeNull();
});

test("an address is one account however it is typed", async () => {
  const first = await userIdByLink(await mailedToken("Ana@Example.org"));
  expect(first).toBeTruthy();
  expect(await userIdByLink(await mailedToken("ana@example.org "))).toBe(first);
});

test("a link survives being looked at, and works once", async () => {
  const token = await mailedToken("scanned@example.org");
  expect(await peekAtLink(token, "signIn")).toMatchObject({ email: "scanned@example.org" });
  expect(await db().userEmail.count({ where: { address: "scanned@example.org" } })).toBe(0);
  const results = await Promise.all([userIdByLink(token), userIdByLink(token)]);
  expect(results.filter(Boolean)).toHaveLength(1);
});

test("a closed session is nobody at once", async () => {
  const user = await makeUser();
  const session = await openSession(user.userId);
  expect(await actorOfSession(session)).toMatchObject({ userId: user.userId });
  await closeSession(session);
  expect(await actorOfSession(session)).toEqual(ANONYMOUS);
});

test("only the operator adds administrators", async () => {
  await expectRefusal("forbidden", async () => addAdmin(await makeUser(), { email: "me@example.org" }));
  const userId = await userIdByLink(tokenIn(await addAdmin(SYSTEM, { email: "me@example.org" })));
  expect(await db().user.findUnique({ where: { id: userId } })).toMatchObject({ isAdmin: true });
});

test.each(["//evil.example", "/\\evil.example", "https://evil.example", "/\t/evil.example", undefined])(
  "%s is no place to return to",
  (next) => {
    expect(localPath(next)).toBe("/home");
  },
);
