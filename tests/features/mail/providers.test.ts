// Mail through servers that keep the rules of Microsoft 365 and Gmail.

import { beforeEach, expect, onTestFinished, test } from "vitest";
import { mailSignInLink } from "@/lib/features/accounts/commands/links";
import { sendTestLetter, writeBulkMail } from "@/lib/features/mail/commands/bulk";
import { wakeSender } from "@/lib/features/mail/commands/delivery";
import { resumeMail } from "@/lib/features/mail/commands/operator";
import { approveMail } from "@/lib/features/mail/commands/outbox";
import { setSubscribed } from "@/lib/features/mail/commands/subscriptions";
import { failureOf } from "@/lib/features/mail/internal/failures";
import { mailHtml } from "@/lib/features/mail/internal/html";
import { mailLimits } from "@/lib/features/mail/internal/limits";
import { openTransport, tlsRule } from "@/lib/features/mail/internal/transport";
import { getMailProgress } from "@/lib/features/mail/queries/progress";
import { db, transact } from "@/lib/platform/db/client";
import { supervise } from "@/lib/platform/runtime/supervise";
import { applySettings } from "@/lib/platform/settings/settings";
import { audienceFor } from "@/lib/workflows/mail/audiences";
import { checkMail } from "@/lib/workflows/operations/check-mail";
import { warningsAtStart } from "@/lib/workflows/operations/doctor";
import { runJobs, skipTheWait, withFreshDatabase, withSettings } from "../../support/database";
import { expectRefusal, makeConference, makeUser } from "../../support/factories";
import { startReceiver } from "../../support/receiver";
import { QUOTA_REPLIES, startSmtp } from "../../support/smtp-stand-in";

withFreshDatabase();
beforeEach(async () => {
  await db().mail.deleteMany();
  await db().mailServer.deleteMany();
});

async function setUp(rules = {}, more = {}) {
  const smtp = await startSmtp(rules);
  onTestFinished(smtp.stop);
  withSettings({ SMTP_URL: smtp.url, ...more });
  const world = await makeConference();
  const { scope } = await world.member(["organizer"]);
  const mailMany = async (count: number) => {
    for (let at = 0; at < count; at++)
      await world.person({ email: `r${at}@example.org`, roles: { create: { role: "reviewer" } } });
    await writeBulkMail(scope, audienceFor(scope, "reviewers"), { subject: "News", body: "Text." });
    await approveMail(scope);
  };
  const statuses = async () =>
    Object.fromEntries(
      (await db().mail.groupBy({ by: "status", _count: true })).map(({ status, _count }) => [status, _count]),
    );
  return { ...world, ...smtp, scope, mailMany, statuses };
}

test("two workers together keep to the connections and the rate, log in seldom, and leave nothing open", async () => {
  const { seen, mailMany, statuses, scope } = await setUp(
    { connections: 3, rate: [21, 1000] },
    { PLENUM_MAIL_PROVIDER: "microsoft", PLENUM_MAIL_RATE: "600" },
  );
  await mailMany(24);
  const progress = await getMailProgress(scope);
  expect(progress).toMatchObject({ sent: 0, left: 24, pause: null });
  await transact(wakeSender);
  await Promise.all([runJobs(), runJobs()]);
  expect([await statuses(), seen.mails.length, seen.breaches]).toEqual([{ sent: 24 }, 24, []]);
  expect(seen.logins.length).toBeLessThanOrEqual(3);
  await expect.poll(() => seen.open).toBe(0);
  expect(await getMailProgress(scope)).toMatchObject({ sent: 24, left: 0 });
});

test.each([
  ["smtp://a%40uni.example:p@smtp.office365.com:587", { connections: 3, perMinute: 30, perDay: 10_000 }],
  ["smtps://a%40uni.example:p@smtp.gmail.com", { perDay: 2000 }],
  ["smtps://a%40gmail.com:p@smtp.gmail.com", { perDay: 500 }],
  ["smtp://relay.uni.example", { perMinute: 0, perDay: 0 }],
])("the limits for %s are its provider's", (SMTP_URL, limits) => {
  withSettings({ SMTP_URL });
  expect(mailLimits()).toMatchObject(limits);
});

test("at Microsoft's rate, the end is foretold", async () => {
  const { mailMany, scope } = await setUp({}, { PLENUM_MAIL_PROVIDER: "microsoft" });
  await mailMany(30);
  const before = Date.now();
  const { doneAt } = await getMailProgress(scope);
  expect([doneAt >= before + 60_000, doneAt <= Date.now() + 63_000]).toEqual([true, true]);
});

test("a sign-in link overtakes a mailing that is under way", async () => {
  const { seen, rules, mailMany } = await setUp({}, { PLENUM_MAIL_CONNECTIONS: "1" });
  rules.hold = () => seen.mails.length === 2 && mailSignInLink({ email: "late@example.org" }, "en");
  await mailMany(12);
  await runJobs();
  expect(seen.mails.findIndex(({ recipient }) => recipient === "late@example.org")).toBe(2);
});

test.each(Object.keys(QUOTA_REPLIES))(
  "%s's daily quota pauses the mail, and all of it goes afterwards",
  async (provider) => {
    const { seen, rules, mailMany, statuses, scope } = await setUp(
      { quota: 5, quotaReply: QUOTA_REPLIES[provider] },
      { PLENUM_MAIL_CONNECTIONS: "1" },
    );
    await mailMany(12);
    await runJobs();
    expect(await statuses()).toEqual({ sent: 5, queued: 7 });
    expect(await getMailProgress(scope)).toMatchObject({
      sent: 5,
      left: 7,
      pause: { cause: expect.stringContaining(QUOTA_REPLIES[provider][1]) },
    });
    rules.quota = 99;
    await db().mailServer.updateMany({ data: { pausedUntil: new Date() } });
    await skipTheWait();
    await runJobs();
    expect([await statuses(), new Set(seen.mails.map(({ recipient }) => recipient)).size]).toEqual([{ sent: 12 }, 12]);
  },
);

test("bulk mail leaves the end of a day's allowance to sign-in links, and goes on the next day", async () => {
  const { mailMany, statuses, scope } = await setUp({}, { PLENUM_MAIL_DAILY: "20", PLENUM_MAIL_CONNECTIONS: "1" });
  await mailMany(22);
  await runJobs();
  expect([await statuses(), (await getMailProgress(scope)).pause.cause]).toEqual([{ sent: 19, queued: 3 }, null]);
  await mailSignInLink({ email: "late@example.org" }, "en");
  await runJobs();
  expect(await statuses()).toEqual({ sent: 20, queued: 3 });
  await db().$executeRaw`UPDATE "Mail" SET "sentAt" = "sentAt" - interval '1 day'`;
  await skipTheWait();
  await runJobs();
  expect(await statuses()).toEqual({ sent: 23 });
});

test("nothing waits for a slow server, and a mail that was cancelled too late counts as sent", async () => {
  const { seen, rules, mailMany, statuses } = await setUp();
  // The server answers only when this is done, so a lock held by the sender would time it out.
  rules.hold = () =>
    transact(async (tx) => {
      await tx.$executeRaw`SET LOCAL lock_timeout = '5s'`;
      await tx.mail.updateMany({ data: { status: "cancelled" } });
    });
  await mailMany(1);
  await runJobs();
  expect([await statuses(), seen.mails.length]).toEqual([{ sent: 1 }, 1]);
  const transport = await openTransport("smtp://127.0.0.1");
  expect(transport.transporter.options.socketTimeout).toBe(600_000);
  transport.close();
});

test("a wrong password is tried once for all mail, which is retried for four days", async () => {
  const { seen, mailMany, statuses, scope } = await setUp({ password: "changed" }, { PLENUM_MAIL_CONNECTIONS: "1" });
  await mailMany(12);
  await runJobs();
  expect([seen.logins.length, await db().mail.count({ where: { error: { contains: "535" } } })]).toEqual([1, 12]);
  expect(await getMailProgress(scope)).toMatchObject({ left: 12, doneAt: null, retrying: { count: 12 } });
  for (const [days, expected] of [
    [3.9, { queued: 12 }],
    [4.1, { failed: 12 }],
  ]) {
    await db().mail.updateMany({ data: { failingSince: new Date(Date.now() - days * 86_400_000) } });
    await skipTheWait();
    await runJobs();
    expect(await statuses()).toEqual(expected);
  }
});

test("where TLS is required, a server without it gets neither password nor mail", async () => {
  const { seen, mailMany } = await setUp({}, { PLENUM_MAIL_TLS: "required" });
  await mailMany(1);
  await runJobs();
  expect([seen.logins, seen.mails, (await checkMail())[0].text.key]).toEqual([[], [], "operations.findings.mailNoTls"]);

  const secure = await startSmtp({ tls: true });
  onTestFinished(secure.stop);
  applySettings({ SMTP_URL: `${secure.url}?tls.rejectUnauthorized=false` });
  await skipTheWait();
  await runJobs();
  expect([secure.seen.logins, secure.seen.mails.length]).toMatchObject([[{ secure: true }], 1]);
});

test("TLS is required off loopback, unless a setting says otherwise or the installation is older, which is warned", async () => {
  const SMTP_URL = "smtp://a:p@mail.uni.example:587";
  withSettings({ SMTP_URL });
  const rules = () => Promise.all([SMTP_URL, `${SMTP_URL}?ignoreTLS=true`, "smtp://localhost"].map(tlsRule));
  expect([await rules(), await warningsAtStart()]).toEqual([["required", "optional", "optional"], []]);
  await db().mailServer.create({ data: { allowsPlainText: true } });
  expect([(await rules())[0], await warningsAtStart()]).toMatchObject(["inherited", [{ level: "warning" }]]);
  withSettings({ PLENUM_MAIL_TLS: "optional" });
  expect([(await rules())[0], await warningsAtStart()]).toEqual(["optional", []]);
});

test.each([
  [{}, { grant_type: "client_credentials", scope: "https://outlook.office365.com/.default" }],
  [{ refreshToken: "again" }, { grant_type: "refresh_token", refresh_token: "again" }],
])("a server that has ended passwords takes XOAUTH2: %j", async (more, grant) => {
  const { seen, host, mailMany, statuses } = await setUp({ token: "granted" });
  expect((await checkMail())[0].text.key).toBe("operations.findings.mailNeedsOAuth");
  const { url: tokenUrl, requests } = await startReceiver(({ body }) =>
    body.includes("client_secret=right")
      ? [200, { access_token: "granted", expires_in: 3599 }]
      : [401, { error: "invalid_client" }],
  );
  const oauth = (clientSecret) => JSON.stringify({ tokenUrl, clientId: "app", clientSecret, ...more });
  withSettings({ SMTP_URL: `smtp://plenum%40uni.example@${host}`, PLENUM_MAIL_OAUTH: oauth("expired") });
  expect((await checkMail())[0].text.values.cause).toContain("invalid_client");
  applySettings({ PLENUM_MAIL_OAUTH: oauth("right") });
  await mailMany(2);
  await runJobs();
  expect([await statuses(), seen.logins.at(-1)]).toMatchObject([
    { sent: 2 },
    { method: "XOAUTH2", username: "plenum@uni.example" },
  ]);
  expect(Object.fromEntries(new URLSearchParams(requests.at(-1).body))).toMatchObject(grant);
});

test.each([
  ["450 4.7.1 Greylisted, try again later", "RCPT TO", "deferred"],
  ["450 4.2.1 Too many messages for this mailbox", "RCPT TO", "deferred"],
  ["451 4.7.0 Too many messages, slow down", "MAIL FROM", "throttled"],
  ["550 5.1.1 No such user", "RCPT TO", "refused"],
  ["552 5.2.2 The recipient is over quota", "RCPT TO", "refused"],
  ["554 5.2.0 Cannot submit message", "DATA", "quota"],
  ["554 5.2.0 STOREDRV.Submission.Exception:InvalidRecipientsException", "DATA", "refused"],
  ["554 5.2.0 STOREDRV.Submission.Exception:SendAsDeniedException", "DATA", "server"],
  ["432 4.3.2 Concurrent connections limit exceeded", "DATA", "throttled"],
])("%s", (response, command, kind) => {
  expect(failureOf(Object.assign(new Error(response), { response, command })).kind).toBe(kind);
});

test.each([
  ["See https://example.org/wiki/Cádiz_(city).", "https://example.org/wiki/Cádiz_(city)"],
  ["(see https://example.org/a)", "https://example.org/a"],
  ["(https://example.org/a_(b))", "https://example.org/a_(b)"],
  ["[https://example.org/?a[0]=1], and", "https://example.org/?a[0]=1"],
])("the link in %s is whole", (text, link) => {
  expect(
    mailHtml(text, { name: "", accent: "" }).replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  ).toContain(`href="${link}"`);
});

test("one click unsubscribes from announcements, even from one that waits, but not from what one must know", async () => {
  const { seen, scope, mailMany } = await setUp();
  await mailMany(2);
  await runJobs();
  const first = seen.mails.find(({ recipient }) => recipient === "r0@example.org");
  const [, token] = /^List-Unsubscribe: <http:\S+\/api\/unsubscribe\?token=([\w-]+)>\r$/m.exec(first.raw);
  expect(first.raw).toContain("List-Unsubscribe-Post: List-Unsubscribe=One-Click");
  expect(first.text).toContain(`/unsubscribe?token=${token}`);
  await expectRefusal("not-found", () => setSubscribed(`${token.slice(0, -1)}x`, false));

  const write = (more = {}) =>
    writeBulkMail(scope, audienceFor(scope, "reviewers"), { subject: "More", body: "Text.", ...more });
  expect(await write()).toBe(2);
  await setSubscribed(token, false);
  expect(await approveMail(scope)).toMatchObject({ approved: 1, outdated: 1 });
  expect([await write(), await write({ isEssential: true })]).toEqual([1, 2]);
  await setSubscribed(token, true);
  expect(await write()).toBe(2);
});

test("a test goes at once, to its writer alone, and holds no link of the recipient's", async () => {
  const { seen, scope, person } = await setUp();
  await person({
    givenName: "Ana",
    familyName: "Alba",
    email: "ana@example.org",
    roles: { create: { role: "reviewer" } },
  });
  await sendTestLetter(scope, audienceFor(scope, "reviewers"), {
    subject: "For {name}",
    body: "https://example.org/?token=abc",
  });
  await runJobs();
  expect(seen.mails).toMatchObject([
    { recipient: scope.actor.email, subject: "Test: For Ana Alba", text: expect.stringContaining("token=…") },
  ]);
});

test("a worker that is asked to stop waits for a slow acknowledgement, so the mail goes once", async () => {
  const { seen, rules, mailMany, statuses } = await setUp();
  // Longer than a worker waits for any other job.
  rules.hold = () => new Promise((answer) => setTimeout(answer, 9000));
  await mailMany(1);
  const worker = supervise("worker");
  await expect.poll(() => seen.mails.length, { timeout: 60_000 }).toBe(1);
  await worker.stop();
  expect(await statuses()).toEqual({ sent: 1 });
});

test("an administrator who ends a pause gets all mail sent, also the one that met the limit", async () => {
  const { rules, mailMany, statuses } = await setUp({ quota: 1 }, { PLENUM_MAIL_CONNECTIONS: "1" });
  await mailMany(3);
  await runJobs();
  expect(await statuses()).toEqual({ sent: 1, queued: 2 });
  rules.quota = 99;
  await resumeMail(await makeUser({ isAdmin: true }));
  await runJobs();
  expect(await statuses()).toEqual({ sent: 3 });
});
