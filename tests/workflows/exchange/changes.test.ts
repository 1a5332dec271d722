// Lists that name what is already there.

import { expect, test } from "vitest";
import { recordRefund } from "@/lib/features/registration/commands/payments/manual";
import { saveSubmission } from "@/lib/features/submissions/commands/saving";
import { autosave } from "@/lib/features/submissions/commands/working-copy";
import { loadContent } from "@/lib/features/submissions/internal/load-content";
import { db } from "@/lib/platform/db/client";
import { exportTeamTable } from "@/lib/workflows/exchange/sheets/export";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";
import { feeConference } from "../../features/registration/support";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference } from "../../support/factories";

withFreshDatabase();

const UNCHANGED = { add: 0, change: 0, skip: 1 };
const FIRST = `Number,Title,Authors,Emails,Affiliations,Abstract,Topics\n7,Hub location on trees,Ana Ruiz,ana@example.org,UCA,Old.,Graphs`;

async function withPaper() {
  const made = await makeConference();
  const chief = await made.member(["organizer", "chair"]);
  const send = (list, by = chief.scope, more = {}) => importSheet(by, list, { as: "submissions", ...more });
  await send(FIRST);
  const stored = () =>
    db().submission.findFirstOrThrow({
      where: { conferenceId: made.conference.id, number: 7 },
      include: {
        track: true,
        topics: { include: { topic: true } },
        versions: { orderBy: { number: "asc" } },
        authors: { include: { person: true }, orderBy: { position: "asc" } },
      },
    });
  return {
    ...made,
    chief,
    send,
    stored,
    mails: () => db().mail.count({ where: { conferenceId: made.conference.id } }),
  };
}

test("a later list changes a submission once, keeps its old version, and leaves empty cells alone", async () => {
  const { send, stored, mails, chief } = await withPaper();
  const list = `Number,Title,Authors,Abstract,Topics,Track\n7.0,Hub location on wide trees,Ana Ruiz; Bo Li,New.,,Theory`;
  const changed = ["title", "body", "authors", "track"];
  expect((await send(list, chief.scope, { dryRun: true })).lines).toMatchObject([{ outcome: "change", changed }]);
  expect(await stored()).toMatchObject({ body: "Old.", versions: [] });
  await send(list);
  expect(await stored()).toMatchObject({
    title: "Hub location on wide trees",
    track: { name: "Theory" },
    topics: [{ topic: { name: "Graphs" } }],
    authors: [
      { isPresenter: true, affiliations: ["UCA"], person: { email: "ana@example.org" } },
      { isPresenter: false, person: { familyName: "Li" } },
    ],
    versions: [{ content: { body: "Old." } }, { content: { body: "New." } }],
  });
  expect((await send(list)).counts).toEqual(UNCHANGED);
  const { content } = await exportTeamTable(chief.scope, "submissions", { format: "xlsx" });
  expect((await send(content)).lines).toMatchObject([{ outcome: "skip", kept: [] }]);
  expect(await mails()).toBe(0);
});

test("another paper under a taken number replaces nothing", async () => {
  const { send } = await withPaper();
  expect((await send("Number,Title,Authors\n7,Routing of ships,Ana Ruiz")).problems).toMatchObject([
    { row: 2, column: "Number" },
  ]);
});

test("text that was typed in Plenum stays, and an open editor learns of the rest", async () => {
  const { send, stored, chief } = await withPaper();
  const content = { ...(await loadContent(db(), (await stored()).id)), body: "Typed." };
  await saveSubmission(chief.scope, 7, content);
  const list = (track) => `Title,Authors,Abstract,Track\nHub location on trees,Ana Ruiz,Old.,${track}`;
  expect((await send(list("A"))).lines).toMatchObject([{ changed: ["track"], kept: ["body"] }]);
  expect(await stored()).toMatchObject({ body: "Typed.", track: { name: "A" } });
  await expectRefusal("conflict", () => saveSubmission(chief.scope, 7, { ...content, revision: 1 }));
  await autosave(chief.scope, { number: 7, content });
  expect((await send(list("B"))).lines).toMatchObject([{ outcome: "skip", kept: ["body", "track"] }]);
});

test("a decision becomes the chairs' working one, and nobody else can probe it", async () => {
  const { send, stored, member } = await withPaper();
  const list = (word) => `Title,Authors,Decision\nHub location on trees,Ana Ruiz,${word}`;
  expect((await send(list("reject"))).counts.change).toBe(1);
  expect((await send(list("reject"))).counts).toEqual(UNCHANGED);
  expect((await send(list("submitted"))).counts).toEqual(UNCHANGED);
  const conflicted = await member(["chair"]);
  await db().conflict.create({ data: { submissionId: (await stored()).id, personId: conflicted.person.id } });
  for (const { scope } of [await member(["organizer"]), conflicted]) {
    const { lines } = await send(list("reject"), scope);
    expect(lines).toMatchObject([{ outcome: "skip", kept: ["status"] }]);
    expect((await send(list("accept"), scope)).lines).toEqual(lines);
  }
  expect(await stored()).toMatchObject({ decision: "rejected", releasedDecision: null });
});

test("a later list changes a registration and adds what has been paid since, but undoes no refund", async () => {
  const { organizer, conference, expectSound } = await feeConference();
  const send = (cells) =>
    importSheet(organizer, `Name,Email,Category,Diet,Country,Paid\nAna Ruiz,ana@example.org,${cells}`, {
      as: "registrations",
    });
  const stored = () =>
    db().registration.findFirstOrThrow({ where: { conferenceId: conference.id }, include: { person: true } });
  await send("Student,,,");
  expect((await send("Regular,Vegan,Spain,50")).lines[0].changed).toEqual(["country", "diet", "category", "paid"]);
  expect((await send(",,,121")).lines[0].changed).toEqual(["paid"]);
  expect(await stored()).toMatchObject({ status: "confirmed", diet: "vegan", paid: 12_100, person: { country: "ES" } });
  expect((await send("Student,,France,10")).lines[0].kept).toEqual(["country", "category", "paid"]);
  expect(await db().mail.count({ where: { conferenceId: conference.id } })).toBe(0);
  await recordRefund(organizer, (await stored()).id, { amount: 21, method: "transfer" });
  for (const paid of [121, 100]) expect((await send(`Regular,Vegan,,${paid}`)).counts).toEqual(UNCHANGED);
  expect(await stored()).toMatchObject({ paid: 10_000, charged: 12_100 });
  await expectSound();
});

test("an import mails nobody even when a hold has run out, and keeps what an attendee typed", async () => {
  const { organizer, attendee, conference } = await feeConference();
  const [late, typed] = [await attendee(), await attendee({ needs: "No nuts" })];
  await db().registration.update({ where: { id: late.id }, data: { expiresAt: new Date(0) } });
  await db().registration.update({ where: { id: typed.id }, data: { locale: "en" } });
  const mails = () => db().mail.count({ where: { conferenceId: conference.id } });
  const before = await mails();
  const list = `Name,Email,Category,Needs,Tax ID,Status\nT U,${typed.actor.email},,Ramp,B1,\nBo Li,,Regular,,,\nCy Wu,,Regular,,,cancelled`;
  expect((await importSheet(organizer, list, { as: "registrations" })).lines).toMatchObject([
    { changed: ["billingTaxId"], kept: ["needs"] },
    { outcome: "add" },
    { outcome: "skip" },
  ]);
  expect(await typed.now()).toMatchObject({ needs: "No nuts", billingTaxId: "B1" });
  expect(await mails()).toBe(before);
});
