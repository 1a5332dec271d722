import jsQR from "jsqr";
import { URI } from "otpauth";
import sharp from "sharp";
import { expect, test } from "vitest";
import { addAdmin } from "@/lib/features/accounts/commands/admins";
import { consumeCode, finishSignIn } from "@/lib/features/accounts/commands/codes";
import { sessionByLink } from "@/lib/features/accounts/commands/link-sign-in";
import { mailResetLink, mailSignInLink } from "@/lib/features/accounts/commands/links";
import { changePassword, resetPassword, userIdByPassword } from "@/lib/features/accounts/commands/passwords";
import {
  beginSecondFactor,
  disableSecondFactor,
  enableSecondFactor,
  renewRecoveryCodes,
  resetSecondFactor,
} from "@/lib/features/accounts/commands/second-factor";
import { openSession } from "@/lib/features/accounts/commands/sessions";
import { describeSignInLink } from "@/lib/features/accounts/queries/links";
import { getSecondFactor } from "@/lib/features/accounts/queries/second-factor";
import { actorOfSession } from "@/lib/features/accounts/queries/sessions";
import { ANONYMOUS, SYSTEM } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { LIMITS } from "@/lib/platform/rate-limit/attempts";
import { applySettings, settings } from "@/lib/platform/settings/settings";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeUser } from "../../support/factories";
import { lastMail, password, reloaded, tokenFor, tokenIn, userIdByLink } from "./support";

withFreshDatabase();

/** As a phone would: by reading the picture. */
async function scan(user) {
  await beginSecondFactor(user);
  const svg = Buffer.from((await getSecondFactor(user)).qrImage.split(",")[1], "base64");
  const { data, info } = await sharp(svg).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return URI.parse(jsQR(new Uint8ClampedArray(data), info.width, info.height).data);
}

async function guardedUser(details = {}) {
  const user = await reloaded(await makeUser(details));
  const app = await scan(user);
  const first = app.generate();
  const recovery = await enableSecondFactor(user, { code: first });
  const codeIn = (seconds) => app.generate({ timestamp: Date.now() + seconds * 1000 });
  return { user, app, first, recovery, codeIn };
}

const problem = async (attempt) => (await expectRefusal("invalid", attempt)).fields.code.key;

test("it is on only once a code and the password confirm it, and then other sign-ins end", async () => {
  const user = await reloaded(await makeUser());
  await changePassword(user, { password });
  const app = await scan(user);
  const other = await reloaded(user);
  expect([app.label, await getSecondFactor(other)]).toEqual([user.email, { state: "off" }]);
  await expectRefusal("invalid", () => enableSecondFactor(user, { code: "12345", current: password }));
  await expectRefusal("invalid", () => enableSecondFactor(user, { code: app.generate() }));
  const codes = await enableSecondFactor(user, { code: app.generate(), current: password });
  expect(await getSecondFactor(user)).toEqual({ state: "on", recoveryCodesLeft: 10 });
  expect(await actorOfSession(other.sessionId)).toEqual(ANONYMOUS);
  expect((await lastMail(user.email)).subject).toBe("Two-step sign-in is on");
  await expectRefusal("conflict", () => beginSecondFactor(user));
  const stored = JSON.stringify(await db().secondFactor.findMany());
  for (const secret of [app.secret.base32, codes[0], codes[0].replaceAll("-", "")])
    expect(stored).not.toContain(secret);
});

test("the first step gives no rights, and the second opens a new session", async () => {
  const { user, codeIn } = await guardedUser();
  await mailSignInLink({ email: user.email }, "en");
  const [byLink, late] = [await sessionByLink(await tokenFor(user.email)), await openSession(user.userId)];
  expect([await actorOfSession(byLink), await actorOfSession(late)]).toEqual([ANONYMOUS, ANONYMOUS]);
  await db().session.update({ where: { id: late }, data: { expiresAt: new Date(0) } });
  await expectRefusal("conflict", () => finishSignIn(late, { code: codeIn(30) }));
  const token = await finishSignIn(byLink, { code: codeIn(30).replace(/^.../, "$& ") });
  expect([await userIdByLink(token), await userIdByLink(token)]).toEqual([user.userId, null]);
  expect(await actorOfSession(byLink)).toEqual(ANONYMOUS);
});

test("each code works once, even when sent twice at a time", async () => {
  const { user, first, codeIn, recovery } = await guardedUser();
  expect(await problem(() => consumeCode(user.userId, { code: first }))).toBe("accounts.code.used");
  expect(await problem(() => consumeCode(user.userId, { code: codeIn(600) }))).toBe("accounts.code.wrong");
  for (const code of [codeIn(30), recovery[0].toLowerCase().replaceAll("o", "0")]) {
    const both = await Promise.allSettled([consumeCode(user.userId, { code }), consumeCode(user.userId, { code })]);
    expect(both.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  }
  expect((await getSecondFactor(user)).recoveryCodesLeft).toBe(9);
});

test("guessing is stopped, and a recovery code still lets the owner in", async () => {
  const { user, codeIn, recovery } = await guardedUser();
  for (let count = 0; count < LIMITS.appCodes; count++)
    await problem(() => consumeCode(user.userId, { code: codeIn(600) }));
  await expectRefusal("conflict", () => consumeCode(user.userId, { code: codeIn(30) }));
  await consumeCode(user.userId, { code: recovery[0] });
  expect((await lastMail(user.email)).subject).toBe("A recovery code was used");
});

test("a reset link changes nothing without a code", async () => {
  const { user, codeIn } = await guardedUser();
  await mailResetLink({ email: user.email }, "en");
  const token = await tokenFor(user.email);
  await problem(() => resetPassword({ token, password }));
  await problem(() => resetPassword({ token, password, code: codeIn(600) }));
  expect(await userIdByPassword({ email: user.email, password })).toBeNull();
  expect((await actorOfSession(user.sessionId)).kind).toBe("user");
  expect(await userIdByLink(await resetPassword({ token, password, code: codeIn(30) }))).toBe(user.userId);
});

test("new recovery codes replace the old, and outlive a change of the installation's secret", async () => {
  const { user, recovery, codeIn } = await guardedUser();
  const [fresh] = await renewRecoveryCodes(user, { code: recovery[0] });
  await problem(() => disableSecondFactor(user, { code: recovery[1] }));
  const { PLENUM_SECRET } = settings();
  applySettings({ PLENUM_SECRET: "t".repeat(32) });
  expect(await problem(() => disableSecondFactor(user, { code: codeIn(30) }))).toBe("accounts.code.unreadable");
  await disableSecondFactor(user, { code: fresh });
  applySettings({ PLENUM_SECRET });
  expect((await reloaded(user)).userId).toBe(user.userId);
});

test("the command line's link turns it off, but only when it is used", async () => {
  const { user } = await guardedUser();
  const token = tokenIn(await addAdmin(SYSTEM, { email: user.email }));
  expect(await describeSignInLink(token)).toEqual({ email: user.email, liftsSecondFactor: true });
  expect(await reloaded(user)).toEqual(ANONYMOUS);
  expect(await userIdByLink(token)).toBe(user.userId);
  expect((await lastMail(user.email)).subject).toBe("Two-step sign-in is off");
});

test("an administrator turns off someone else's, and never their own", async () => {
  const [{ user: admin }, { user }] = [await guardedUser({ isAdmin: true }), await guardedUser()];
  await expectRefusal("forbidden", () => resetSecondFactor(user, admin));
  await expectRefusal("invalid", () => resetSecondFactor(admin, admin));
  await resetSecondFactor(admin, user);
  expect([await actorOfSession(user.sessionId), (await reloaded(user)).userId]).toEqual([ANONYMOUS, user.userId]);
});
