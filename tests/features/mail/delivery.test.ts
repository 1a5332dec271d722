import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { afterEach, beforeEach, expect, test } from "vitest";
import { mailSignInLink } from "@/lib/features/accounts/commands/links";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { retryUnsentMail, sendKeptMail } from "@/lib/features/mail/commands/operator";
import { approveMail, retryMail } from "@/lib/features/mail/commands/outbox";
import { countWaitingMail, listMailLog } from "@/lib/features/mail/queries/mails";
import { describeKeptMail, listUnsentMail } from "@/lib/features/mail/queries/operator";
import { db, transact } from "@/lib/platform/db/client";
import { freePort } from "@/lib/platform/runtime/ports";
import { applySettings } from "@/lib/platform/settings/settings";
import { runJobs, skipTheWait, withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference, makeUser } from "../../support/factories";

withFreshDatabase();

const port = await freePort([], "127.0.0.1");
let server: SMTPServer;
let received = [];

function up() {
  server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    onRcptTo: ({ address }, _, done) =>
      done(address.startsWith("gone") ? Object.assign(new Error("No such user"), { responseCode: 550 }) : null),
    async onData(stream, _, done) {
      received.push(await PostalMime.parse(Buffer.concat(await stream.toArray())));
      done();
    },
  });
  return new Promise((listening) => server.listen(port, "127.0.0.1", listening));
}
const down = () => new Promise((closed) => server.close(closed));

beforeEach(async () => {
  received = [];
  applySettings({ SMTP_URL: `smtp://127.0.0.1:${port}`, MAIL_FROM: "plenum@host.example" });
  await up();
});
afterEach(down);

async function setUp() {
  const { conference, member, person } = await makeConference({ contactEmail: "olga@elsewhere.example" });
  const { scope } = await member(["organizer"]);
  const to = await person({
    email: "ana@example.org",
    givenName: "Ana",
    familyName: "<b>Muñoz</b>",
    roles: { create: { role: "reviewer" } },
  });
  const send = (role, more = {}) =>
    transact((tx) =>
      queueMail(tx, {
        template: "people.mails.roleGranted",
        conference,
        to,
        values: { role, link: "https://example.org/?a=1&b=2" },
        ...more,
      }),
    );
  return { scope, send, readdress: (email) => db().person.update({ where: { id: to.id }, data: { email } }) };
}

test("a mail has text and HTML, and the organizer only as its Reply-To", async () => {
  await (await setUp()).send("{name}");
  await runJobs();
  const [mail] = received;
  expect(mail).toMatchObject({
    from: { address: "plenum@host.example" },
    replyTo: [{ address: "olga@elsewhere.example" }],
  });
  expect(mail.text).toContain("Dear Ana <b>Muñoz</b>");
  expect(mail.text).toContain(": {name}.");
  expect(mail.html).toContain("&#60;b&#62;Muñoz");
  expect(mail.html).toContain('href="https://example.org/?a=1&#38;b=2"');
});

test("an outage shows its cause, and the mail goes once when it is over", async () => {
  const { scope, send } = await setUp();
  await down();
  await send("Reviewer");
  await runJobs();
  expect((await listMailLog(scope, { status: "failed" })).rows).toMatchObject([
    { error: expect.stringContaining("ECONNREFUSED") },
  ]);
  await up();
  await skipTheWait();
  await runJobs();
  expect(received).toHaveLength(1);
  expect(await countWaitingMail(scope)).toEqual({ held: 0, troubled: 0 });
});

test("a refused recipient fails at once, and can be tried again", async () => {
  const { scope, send, readdress } = await setUp();
  await send("Reviewer", { to: await readdress("gone@example.org") });
  await runJobs();
  expect((await listMailLog(scope, {})).rows).toMatchObject([
    { status: "failed", error: expect.stringContaining("No such user") },
  ]);
  await readdress("back@example.org");
  expect(await retryMail(scope)).toBe(1);
  await runJobs();
  expect(received).toHaveLength(1);
});

test("accepted, approved, then rejected during an outage: only the rejection goes", async () => {
  const { scope, send } = await setUp();
  await down();
  await send("accepted", { hold: true, supersedeKey: "decision" });
  await approveMail(scope);
  await runJobs();
  await send("rejected", { hold: true, supersedeKey: "decision" });
  await up();
  await skipTheWait();
  await runJobs();
  expect(received).toEqual([]);
  await approveMail(scope);
  await runJobs();
  expect(received.map(({ text }) => /accepted|rejected/.exec(text)[0])).toEqual(["rejected"]);
});

test("a sign-in link can be read only by the operator, and only where no mail is sent", async () => {
  const admin = await makeUser({ isAdmin: true });
  const shown = async () => (await listUnsentMail(admin, { q: "link@" })).rows.map(({ body }) => body).join();
  await mailSignInLink({ email: "link@example.org" }, "en");
  expect(await shown()).toContain("token=…");
  await runJobs();
  expect(received[0].text).toMatch(/token=[\w-]{40}/);
  expect((await db().mail.findFirst({ where: { recipient: "link@example.org" } })).body).toContain("token=…");
  applySettings({ SMTP_URL: "" });
  await mailSignInLink({ email: "link@example.org" }, "en");
  await runJobs();
  expect(await shown()).toMatch(/token=[\w-]{40}/);
});

test("kept mail is sent later, but no sign-in link, nothing superseded and nothing from before the chosen day", async () => {
  const [{ send }, admin] = [await setUp(), await makeUser({ isAdmin: true })];
  await db().mail.deleteMany();
  applySettings({ SMTP_URL: "" });
  await send("ancient");
  await db().mail.updateMany({ data: { createdAt: new Date("2001-01-01") } });
  await send("overdue", { staleAt: new Date(0) });
  await send("accepted", { supersedeKey: "verdict" });
  await mailSignInLink({ email: "kept@example.org" }, "en");
  await runJobs();
  await send("rejected", {
    supersedeKey: "verdict",
    submissionId: "unread-by-the-operator",
    staleAt: new Date("2099-01-01"),
  });
  await runJobs();
  await expectRefusal("conflict", () => sendKeptMail(admin, {}));

  applySettings({ SMTP_URL: `smtp://127.0.0.1:${port}` });
  expect(await describeKeptMail(admin)).toEqual({ count: 2, firstDay: "2001-01-01" });
  expect(JSON.stringify(await listUnsentMail(admin, {}))).not.toMatch(/token=\w/);
  await sendKeptMail(admin, { since: "2002-01-01" });
  await runJobs();
  expect(received.map(({ text }) => text)).toEqual([expect.stringContaining("rejected")]);
});

test("a link that ran out during an outage is not delivered afterwards", async () => {
  const email = "late@example.org";
  const stored = () => db().mail.findFirst({ where: { recipient: email } });
  await down();
  await mailSignInLink({ email }, "en");
  await runJobs();
  await db().mail.updateMany({ where: { recipient: email }, data: { staleAt: new Date(0) } });
  await up();
  await skipTheWait();
  await runJobs();
  expect(await stored()).toMatchObject({ status: "failed", error: expect.stringContaining("ECONNREFUSED") });
  await retryUnsentMail(await makeUser({ isAdmin: true }));
  await runJobs();
  expect([received, (await stored()).status]).toEqual([[], "cancelled"]);
});
