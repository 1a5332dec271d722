import { afterEach, expect, test, vi } from "vitest";
import { mailResetLink, mailSignInLink } from "@/lib/features/accounts/commands/links";
import { changePassword, resetPassword } from "@/lib/features/accounts/commands/passwords";
import { introduceSelf } from "@/lib/features/accounts/commands/profile";
import { signOutEverywhere } from "@/lib/features/accounts/commands/sessions";
import { createToken } from "@/lib/features/accounts/commands/tokens";
import { peekAtLink } from "@/lib/features/accounts/queries/links";
import { actorOfSession, countSignIns } from "@/lib/features/accounts/queries/sessions";
import { db } from "@/lib/platform/db/client";
import { applySettings, settings } from "@/lib/platform/settings/settings";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeUser } from "../../support/factories";
import { lastMail, password, reloaded, tokenFor } from "./support";

withFreshDatabase();

afterEach(() => {
  vi.useRealTimers();
  applySettings({ PLENUM_IDLE_MINUTES: "", PLENUM_SESSION_HOURS: "", PLENUM_LINK_MINUTES: "", SMTP_URL: "" });
});

const pass = (minutes) => vi.setSystemTime(Date.now() + minutes * 60_000);
const isIn = async ({ sessionId }) => (await actorOfSession(sessionId)).kind === "user";

test("use keeps a session from going idle, but not beyond the absolute limit", async () => {
  const [busy, idle] = [await reloaded(await makeUser()), await reloaded(await makeUser())];
  applySettings({ PLENUM_IDLE_MINUTES: "30", PLENUM_SESSION_HOURS: "1" });
  pass(25);
  expect(await isIn(busy)).toBe(true);
  pass(25);
  expect([await isIn(busy), await isIn(idle), (await countSignIns(idle)).browsers]).toEqual([true, false, 0]);
  pass(15);
  expect(await isIn(busy)).toBe(false);
});

test("a request soon after another writes nothing", async () => {
  const user = await reloaded(await makeUser());
  const row = () => db().session.findUnique({ where: { id: user.sessionId } });
  const before = await row();
  pass(2);
  expect([await isIn(user), await row()]).toEqual([true, before]);
});

test("a limit that is no number stops the start", () => {
  applySettings({ PLENUM_IDLE_MINUTES: "30m" });
  expect(settings).toThrow("PLENUM_IDLE_MINUTES must be a whole number");
});

test.each([
  [{ SMTP_URL: "smtp://127.0.0.1:1" }, 10, "10 minutes"],
  [{ SMTP_URL: "smtp://127.0.0.1:1", PLENUM_LINK_MINUTES: "120" }, 120, "2 hours"],
  [{}, 1440, "24 hours"],
])("with %j a mailed link lasts %i minutes, and says so", async (given, minutes, words) => {
  applySettings(given);
  for (const [mail, purpose] of [
    [mailSignInLink, "signIn"],
    [mailResetLink, "resetPassword"],
  ]) {
    const { email } = await makeUser();
    await mail({ email }, "en");
    const token = await tokenFor(email);
    expect((await lastMail(email)).body).toContain(`within ${words}.`);
    pass(minutes - 1);
    expect(await peekAtLink(token, purpose)).not.toBeNull();
    pass(2);
    expect(await peekAtLink(token, purpose)).toBeNull();
  }
});

test.each(["password1234", "P@ssw0rd1234", "qwertyuiopasdf", "aaaaaaaaaaaaaa", "contraseña123", "ZorrillaQuintanar"])(
  "%s is refused wherever a password is set",
  async (weak) => {
    const names = { givenName: "Quintanar", familyName: "Zorrilla" };
    const user = await makeUser(names);
    await mailResetLink(user, "en");
    const token = await tokenFor(user.email);
    for (const attempt of [
      () => changePassword(user, { password: weak }),
      () => introduceSelf(user, { ...names, password: weak }),
      () => resetPassword({ token, password: weak }),
    ])
      expect((await expectRefusal("invalid", attempt)).fields.password.key).toBe("accounts.guessable");
    expect(await peekAtLink(token, "resetPassword")).not.toBeNull();
  },
);

test("a new password, a reset and signing out everywhere revoke API tokens, unless they are expressly kept", async () => {
  const user = await makeUser();
  const tokensAfter = async (step) => {
    await createToken(user, { name: "script", access: { programme: "read" } });
    await step();
    return (await countSignIns(user)).tokens;
  };
  expect(await tokensAfter(() => changePassword(user, { password, keepTokens: "on" }))).toBe(1);
  expect(await tokensAfter(() => changePassword(user, { current: password, password }))).toBe(0);
  await mailResetLink(user, "en");
  expect(await tokensAfter(async () => resetPassword({ token: await tokenFor(user.email), password }))).toBe(0);
  expect(await tokensAfter(() => signOutEverywhere(user))).toBe(0);
});
