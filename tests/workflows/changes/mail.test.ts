import { expect, test } from "vitest";
import { writeBulkMail } from "@/lib/features/mail/commands/bulk";
import { approveMail, editHeldMail } from "@/lib/features/mail/commands/outbox";
import { sendReminders } from "@/lib/features/mail/commands/reminders";
import { listMailLog, listOutbox } from "@/lib/features/mail/queries/mails";
import { listUnsentMail } from "@/lib/features/mail/queries/operator";
import { inviteBids } from "@/lib/features/reviews/commands/bidding";
import { decide } from "@/lib/features/reviews/commands/decisions";
import { releaseDecisions } from "@/lib/features/reviews/commands/release";
import { setPhase } from "@/lib/features/reviews/commands/settings";
import { takeStep } from "@/lib/features/submissions/commands/lifecycle";
import { getSubmission } from "@/lib/features/submissions/queries/submission";
import { db } from "@/lib/platform/db/client";
import { audienceFor } from "@/lib/workflows/mail/audiences";
import { REMINDERS } from "@/lib/workflows/manifests";
import { withFreshDatabase } from "../../support/database";
import { makeUser } from "../../support/factories";
import { withPaper } from "./support";

withFreshDatabase();

const subjects = (mails) => mails.map(({ subject }) => subject);

test("a rejection waits while the decision is changed, and its correction says that it is one", async () => {
  const { chair, release, sent } = await withPaper();
  await release("rejected");
  await decide(chair, 1, { decision: "accepted" });
  expect((await listOutbox(chair, {})).rows[0].obstacle).toEqual({ reason: "mail.outdated.decision", isFinal: false });
  expect(await approveMail(chair)).toEqual({ approved: 0, outdated: 0, waiting: 2 });
  expect(await sent()).toEqual([]);
  await releaseDecisions(chair, 1);
  await approveMail(chair);
  const mails = await sent();
  expect(subjects(mails)).toEqual(Array(2).fill("Correction. Accepted: On ferries"));
  expect(mails[0].body).toContain("It replaces the earlier decision (Rejected)");
});

test("an approved decision that is changed before it leaves goes back to the outbox, and goes if the change is taken back", async () => {
  const { chair, release, sent } = await withPaper();
  await release("rejected");
  await approveMail(chair);
  await decide(chair, 1, { decision: "accepted" });
  expect(await sent()).toEqual([]);
  await decide(chair, 1, { decision: null });
  await approveMail(chair);
  expect(subjects(await sent())).toEqual(Array(2).fill("Rejected: On ferries"));
});

test("a decision after a revision is no correction, and asks for a final version afresh", async () => {
  const { chair, ana, release, edit, sent } = await withPaper();
  await release("revision");
  await edit(() => ({ submit: true }));
  await release("accepted");
  await approveMail(chair);
  expect(subjects(await sent("reviews."))).toEqual(Array(2).fill("Accepted: On ferries"));
  expect((await getSubmission(ana.scope, 1)).finalAt).toBeNull();
});

test("no acceptance follows a withdrawal", async () => {
  const { chair, ana, release, sent } = await withPaper();
  await release("accepted");
  await takeStep(ana.scope, 1, "withdraw");
  expect(await approveMail(chair)).toEqual({ approved: 0, outdated: 2, waiting: 0 });
  expect(await sent("reviews.")).toEqual([]);
  expect((await listMailLog(chair, { status: "cancelled" })).rows[0].obstacle.reason).toBe("mail.outdated.withdrawn");
});

test("a former author gets no reviews, and the others get today's title", async () => {
  const { chair, ana, release, edit, sent } = await withPaper();
  await release("accepted");
  await edit(({ authors }) => ({ title: "On bridges", authors: authors.slice(0, 1) }));
  await approveMail(chair);
  expect(await sent("reviews.")).toMatchObject([{ recipient: ana.person.email, subject: "Accepted: On bridges" }]);
});

test("mail that was edited by hand waits when its facts change, until it is edited again", async () => {
  const { chair, release, edit, sent } = await withPaper();
  await release("accepted");
  const [{ id }] = (await listOutbox(chair, {})).rows;
  await editHeldMail(chair, id, { subject: "On ferries is in", body: "Welcome." });
  await edit(() => ({ title: "On bridges" }));
  expect(await approveMail(chair, { id })).toMatchObject({ waiting: 1 });
  await editHeldMail(chair, id, { subject: "On bridges is in", body: "Welcome." });
  await approveMail(chair, { id });
  expect(subjects(await sent("reviews."))).toEqual(["On bridges is in"]);
});

test("a letter to a group goes only to those who are still in it", async () => {
  const { organizer, ben, release, edit, sent } = await withPaper();
  await release("accepted");
  await writeBulkMail(organizer, audienceFor(organizer, "accepted"), { subject: "Slides", body: "{titles}" });
  await edit(({ authors }) => ({ authors: [{ ...authors[1], isPresenter: true }] }), ben.scope);
  await approveMail(organizer);
  expect(await sent("bulk")).toMatchObject([{ recipient: ben.person.email }]);
});

test("closing the bidding, or moving a deadline, stops the mail about it", async () => {
  const reviewDeadline = new Date(Date.now() + 3_600_000);
  const { conference, chair, paper, reviewers, assign, sent } = await withPaper({ reviewDeadline });
  await assign(paper, reviewers[1]);
  await sent();
  await inviteBids(chair);
  await sendReminders(REMINDERS);
  expect(await db().mail.count({ where: { conferenceId: conference.id, status: "queued" } })).toBe(1);
  await setPhase(chair, { phase: "biddingOpen", isOpen: false });
  await db().conference.update({ where: { id: conference.id }, data: { reviewDeadline: new Date("2099-01-01") } });
  expect(await approveMail(chair)).toMatchObject({ approved: 0, outdated: 3 });
  expect(await sent()).toEqual([]);
});

test("mail that an earlier release left in the outbox is checked too", async () => {
  const { conference, chair, release, edit, ana, sent } = await withPaper();
  await release("accepted");
  await db().$executeRaw`UPDATE "Mail" SET "facts" = NULL, "wording" = NULL WHERE "conferenceId" = ${conference.id}`;
  await edit(({ authors }) => ({ authors: authors.slice(0, 1) }));
  expect(await approveMail(chair)).toEqual({ approved: 1, outdated: 1, waiting: 0 });
  expect(await sent("reviews.")).toMatchObject([{ recipient: ana.person.email }]);
});

test("without a mail server, an outdated mail is not offered for passing on", async () => {
  const { chair, ana, release, sent } = await withPaper();
  await release("accepted");
  await approveMail(chair);
  await sent();
  await takeStep(ana.scope, 1, "withdraw");
  const { rows } = await listUnsentMail(await makeUser({ isAdmin: true }), { q: ana.person.email });
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.filter(({ subject, obstacle }) => !obstacle && /accepted/i.test(subject))).toEqual([]);
});
