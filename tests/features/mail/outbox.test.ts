import { expect, test } from "vitest";
import { writeBulkMail } from "@/lib/features/mail/commands/bulk";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { approveMail, discardMail } from "@/lib/features/mail/commands/outbox";
import { sendReminders } from "@/lib/features/mail/commands/reminders";
import { saveTemplate } from "@/lib/features/mail/commands/templates";
import { countWaitingMail, listMailLog, listOutbox } from "@/lib/features/mail/queries/mails";
import { listUnsentMail } from "@/lib/features/mail/queries/operator";
import { getTemplate, previewTemplate } from "@/lib/features/mail/queries/templates";
import { db, transact } from "@/lib/platform/db/client";
import { audienceFor } from "@/lib/workflows/mail/audiences";
import { REMINDERS } from "@/lib/workflows/manifests";
import { countRecordsOf } from "@/lib/workflows/people/merge-preview";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";

withFreshDatabase();

const template = "people.mails.roleGranted";
const letter = { subject: "For {name}", body: "{titles}" };

test("mail about a submission exists only for chairs who are not in conflict with it", async () => {
  const { conference, member, submission } = await makeConference();
  const [chair, author, organizer] = [
    await member(["chair"]),
    await member(["chair", "organizer"]),
    await member(["organizer"], { isAdmin: true }),
  ];
  const { id: submissionId } = await submission({ authors: [author.person] });
  const request = { template, conference, to: author.person, submissionId, values: { role: "SECRET", link: "" } };
  await transact((tx) => queueMail(tx, { ...request, hold: true }).then(() => queueMail(tx, request)));
  const preview = { subject: "S", body: "{role} {link}", personId: author.person.id };
  for (const { scope } of [author, organizer]) {
    expect([(await listOutbox(scope, {})).total, (await listMailLog(scope, {})).total]).toEqual([0, 0]);
    expect((await countWaitingMail(scope)).held).toBe(0);
    expect((await previewTemplate(scope, template, preview)).body).not.toContain("SECRET");
    expect(JSON.stringify(await countRecordsOf(scope, author.person.id))).not.toContain("mail");
    await expectRefusal("conflict", () => approveMail(scope));
    await expectRefusal("conflict", () => discardMail(scope));
  }
  expect((await listUnsentMail(organizer.actor, {})).total).toBe(0);
  expect((await previewTemplate(chair.scope, template, preview)).body).toContain("SECRET");
  await expectRefusal("conflict", () => approveMail(chair.scope, { upTo: "2000-01-01T00:00:00Z" }));
  expect(await approveMail(chair.scope)).toMatchObject({ approved: 1 });
});

test("a template's placeholders are checked, and its new words reach mail that waits", async () => {
  const { conference, member } = await makeConference();
  const { scope, person } = await member(["organizer"]);
  await transact((tx) =>
    queueMail(tx, { template, conference, to: person, hold: true, values: { role: "Desk", link: "L" } }),
  );
  const save = (body, version = 0) => saveTemplate(scope, template, { subject: "Hi", body, version });
  await expectRefusal("invalid", () => save("{nmae} {link}"));
  await expectRefusal("invalid", () => save("No way on"));
  await save("{role} in $\\mathbb{RR}$ {link}");
  await expectRefusal("conflict", () => save("Stale {link}"));
  expect((await listOutbox(scope, {})).rows).toMatchObject([{ body: "Desk in $\\mathbb{RR}$ L" }]);
  await expectRefusal("not-found", () => getTemplate(scope, "accounts.mails.signIn"));
});

test("accepted authors get one mail each, and an unreleased decision makes nobody one", async () => {
  const { member, submission, accepted } = await makeConference();
  const [{ scope }, twice, untold] = [await member(["organizer"]), await member(), await member()];
  await accepted({ title: "One", authors: [twice.person] });
  await accepted({ title: "Two", authors: [twice.person] });
  await submission({ decision: "accepted", authors: [untold.person] });
  await writeBulkMail(scope, audienceFor(scope, "accepted"), letter);
  expect((await listOutbox(scope, {})).rows).toMatchObject([{ recipient: twice.actor.email, body: "One\nTwo" }]);
  await expectRefusal("not-found", () => audienceFor(scope, "lateReviewers"));
});

test("a late reviewer is reminded once at each mark, and a chair reads it without his own submission", async () => {
  const { conference, member, submission } = await makeConference({ reviewDeadline: new Date("2099-03-10T12:00Z") });
  const [late, done, chair] = [await member(["reviewer"]), await member(["reviewer"]), await member(["chair"])];
  const reviews = { create: [{ reviewerId: late.person.id }, { reviewerId: done.person.id, submittedAt: new Date() }] };
  await submission({ reviews });
  await submission({ reviews, authors: [chair.person] });
  const counts = [];
  for (const day of ["01", "04", "05", "10", "11"]) {
    await sendReminders(REMINDERS, new Date(`2099-03-${day}T00:00Z`));
    counts.push(await db().mail.count({ where: { conferenceId: conference.id } }));
  }
  expect(counts).toEqual([0, 1, 1, 2, 2]);
  expect(await db().mail.count({ where: { personId: late.person.id } })).toBe(2);
  const { total, rows } = await listMailLog(chair.scope, {});
  expect([total, rows[0].body.match(/Abstract \d/g)]).toEqual([2, ["Abstract 1"]]);
});
