import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { db } from "@/lib/platform/db/client";
import { exportTeamTable } from "@/lib/workflows/exchange/sheets/export";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { hasSharedData, sharedPath } from "../../support/shared-data";
import { setUp } from "./support";

withFreshDatabase();

test.skipIf(!hasSharedData)("a committee saved four ways imports alike, and only once", async () => {
  for (const name of readdirSync(sharedPath("spreadsheets"))) {
    const { scope, csv, mails } = await setUp();
    const file = readFileSync(sharedPath(`spreadsheets/${name}`));
    expect((await importSheet(scope, file, { as: "committee" })).counts).toEqual({ add: 3, change: 0, skip: 0 });
    expect((await importSheet(scope, file, { as: "committee" })).counts).toEqual({ add: 0, change: 0, skip: 3 });
    expect(await csv("committees")).toContain('Jörg,von Müller,joerg@example.org,"TU Dortmund, Fakultät 7",DE,no');
    expect(await mails()).toBe(0);
  }
});

test("a preview or a faulty row stores nothing, and problems name row and column", async () => {
  const { scope, conferenceId } = await setUp();
  const good = "Nombre;Correo;País\nAna Ruiz;ana@example.org;España\n";
  expect((await importSheet(scope, good, { as: "committee", dryRun: true })).counts.add).toBe(1);
  const { problems } = await importSheet(scope, `${good}Bo Li;nope;\nCy Wu;;Atlantis`, { as: "committee" });
  expect(problems.map(({ row, column }) => [row, column])).toEqual([
    [3, "Correo"],
    [4, "País"],
  ]);
  expect(await db().person.count({ where: { conferenceId } })).toBe(1);
  expect(await db().committee.count({ where: { conferenceId } })).toBe(0);
});

test("columns can be chosen by hand, and a later list changes a seat", async () => {
  const { scope, csv } = await setUp();
  const list = "Who,Email\nAna Ruiz,ana@example.org";
  expect((await importSheet(scope, list, { as: "committee" })).missing).toEqual(["familyName"]);
  await importSheet(scope, list, { as: "committee", mapping: { name: 0 } });
  const later = await importSheet(scope, "Name,Email,Role\nAna Ruiz,ana@example.org,Co-chair", { as: "committee" });
  expect(later.counts).toEqual({ add: 0, change: 1, skip: 0 });
  expect(await csv("committees")).toContain("Ana,Ruiz,ana@example.org,,,yes");
});

test("submissions go out and into another conference unchanged, with text staying text", async () => {
  const [from, to] = [await setUp(), await setUp()];
  const list = `Title,Authors,Emails,Abstract,Topics,Kind,Decision\n=1+1,Ana Ruiz and Jo von Berg,;jo@example.org,"Two\nlines",Graphs,poster,Accept\nB,"Ruiz, Ana",,,,,`;
  await importSheet(from.scope, list, { as: "submissions" });
  const { content } = await exportTeamTable(from.scope, "submissions", { format: "xlsx" });
  expect((await importSheet(to.scope, content, { as: "submissions" })).counts.add).toBe(2);
  expect((await importSheet(to.scope, content, { as: "submissions" })).counts).toEqual({ add: 0, change: 0, skip: 2 });
  const undated = async ({ csv }) => (await csv("submissions")).replace(/\d{4}-\d\d-\d\d \d\d:\d\d/g, "");
  expect(await undated(to)).toBe(await undated(from));
  expect(await undated(to)).toContain(`1,'=1+1,"Ana Ruiz; Jo von Berg","; jo@example.org"`);
  expect(await to.csv("submissions", { status: "accepted" })).not.toContain("2,B");
  expect(await db().person.count({ where: { conferenceId: to.conferenceId } })).toBe(3);
});

test("bids are added and changed, but not on the chair's own submission", async () => {
  const { scope, own, submission, csv } = await setUp();
  await importSheet(scope, "Name,Email\nAna Ruiz,ana@example.org", { as: "committee", reviewers: true });
  await submission();
  await submission({ authors: [own], title: "Own" });
  const bid = (row) => importSheet(scope, `Reviewer,Submission,Bid\n${row}`, { as: "bids" });
  expect((await bid("Ana Ruiz,1,sí")).counts.add).toBe(1);
  expect((await bid("ana@example.org,1,maybe")).counts.change).toBe(1);
  expect((await bid("Ana Ruiz,2,yes")).problems).toMatchObject([{ row: 2, column: "Submission" }]);
  expect(await csv("bids")).toContain("Ana Ruiz,ana@example.org,1,maybe");
  expect(await csv("ranking")).toContain("Abstract 1");
  expect(await csv("ranking")).not.toContain("Own");
  expect((await bid("Ana Ruiz,1,conflict")).counts.change).toBe(1);
  expect((await bid("Ana Ruiz,1,conflict")).counts.skip).toBe(1);
});

test("registrations ask about an ambiguous date, book the payment and send no mail", async () => {
  const { scope, conferenceId, mails } = await setUp();
  const categories = { create: { name: "Student", price: 12_050, position: 0 } };
  await db().registrationSettings.create({ data: { conferenceId, categories } });
  const list = "Name;Email;Category;Paid;Paid on;Diet\nAna Ruiz;ana@example.org;student;120,50 €;03/04/2026;Vegan";
  expect((await importSheet(scope, list, { as: "registrations" })).questions).toEqual(["dateOrder"]);
  const choices = { as: "registrations", dateOrder: "dayFirst" };
  expect((await importSheet(scope, list, choices)).counts.add).toBe(1);
  expect((await importSheet(scope, list, choices)).counts.skip).toBe(1);
  expect(await db().registration.findMany({ where: { conferenceId } })).toMatchObject([
    { status: "confirmed", paid: 12_050, balance: 0, diet: "vegan" },
  ]);
  expect(await db().ledgerEntry.count({ where: { registration: { conferenceId }, day: "2026-04-03" } })).toBe(1);
  expect(await mails()).toBe(0);
  await expectRefusal("invalid", () => importSheet(scope, `Name\n${"A B\n".repeat(5001)}`, choices));
});

test("each table exports whole, and only for those who may see it", async () => {
  const { csv, member, conferenceId } = await setUp();
  await db().person.createMany({
    data: Array.from({ length: 60 }, (_, at) => ({ conferenceId, familyName: `P${at}` })),
  });
  expect((await csv("people")).trim().split("\n")).toHaveLength(62);
  const [organizer, reviewer] = [await member(["organizer"]), await member(["reviewer"])];
  const forChairs = ["ranking", "reviewers", "bids", "conflicts", "reviews"];
  const others = "people team invitations speakers committees submissions availability log mail outbox templates";
  for (const table of [...forChairs, ...others.split(" ")]) {
    expect(await csv(table)).toMatch(/^\w+[ ,]/);
    await expectRefusal("forbidden", () => csv(table, {}, reviewer.scope));
  }
  for (const table of forChairs) await expectRefusal("forbidden", () => csv(table, {}, organizer.scope));
  await expectRefusal("forbidden", () => importSheet(organizer.scope, "a", { as: "bids" }));
});

test("exported mail and reviews hide what their pages hide", async () => {
  const { csv, member, submission, own, conferenceId } = await setUp();
  const { person: reviewer } = await member(["reviewer"]);
  const review = (forAuthors, more) => ({ create: { reviewerId: reviewer.id, forAuthors, ...more } });
  const handedIn = { submittedAt: new Date(), score: 4, ratings: { overall: 4 } };
  await submission({ reviews: review("Sound.", handedIn) });
  await submission({ reviews: review("Unsent.") });
  const { id: submissionId } = await submission({ authors: [own], reviews: review("Secret.", handedIn) });
  expect(await csv("reviews")).toMatch(/,done,[^,]+,4,,Sound\.,,4\r\n2,Abstract 2,[^,]+,todo,,,,,,\r\n$/);

  const mail = { conferenceId, template: "t", recipient: "a@example.org", subject: "Hello", body: "", status: "held" };
  await db().mail.createMany({
    data: [
      ...Array(60).fill(mail),
      { ...mail, submissionId, subject: "Secret" },
      { ...mail, status: "sent", body: "http://localhost/x?token=Secret" },
    ],
  });
  expect((await csv("outbox")).match(/Hello/g)).toHaveLength(60);
  expect((await csv("mail")).match(/Hello/g)).toHaveLength(1);
  expect(await csv("mail", { status: "failed" })).not.toContain("Hello");
  expect((await csv("outbox")) + (await csv("mail"))).not.toContain("Secret");
});
