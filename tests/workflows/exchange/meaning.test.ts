import fc from "fast-check";
import { expect, test } from "vitest";
import { LOCALES } from "@/lib/core/i18n/locales";
import { say, translator } from "@/lib/core/i18n/translate";
import { writeRejected } from "@/lib/core/sheets/rejected";
import { importStatement } from "@/lib/features/registration/commands/payments/statement";
import { exportTable } from "@/lib/features/registration/queries/exports";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { exportBundle } from "@/lib/workflows/exchange/bundle/export";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle } from "@/lib/workflows/exchange/bundle/read";
import { BIDS } from "@/lib/workflows/exchange/shared/bids";
import { KINDS_OF_ITEM } from "@/lib/workflows/exchange/shared/items";
import { STATUSES } from "@/lib/workflows/exchange/shared/papers";
import { importSheet } from "@/lib/workflows/exchange/sheets/import";
import { REGISTRATION_STATUSES } from "@/lib/workflows/exchange/sheets/registration-cells";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { brokenInvariants } from "../../support/invariants";
import { setUp } from "./support";

withFreshDatabase();

async function withFees(settings = {}) {
  const made = await setUp();
  const categories = { create: { name: "Student", price: 5000, position: 0 } };
  const extras = { create: { name: "Dinner", price: 2000, position: 0, capacity: 2 } };
  const data = {
    conferenceId: made.conferenceId,
    categories,
    extras,
    issuerName: "Society",
    issuerAddress: "Square",
    holdDays: 7,
    ...settings,
  };
  await db().registrationSettings.create({ data });
  const register = (list, more = {}) => importSheet(made.scope, list, { as: "registrations", ...more });
  const seats = () =>
    db().registration.findMany({ where: { conferenceId: made.conferenceId }, orderBy: { id: "asc" } });
  return { ...made, register, seats };
}

test("whatever Plenum exports or shows reads back as itself, and part of a phrase means nothing", () => {
  for (const { options, read } of [STATUSES, BIDS, KINDS_OF_ITEM, REGISTRATION_STATUSES])
    for (const { value, label } of options)
      for (const text of [value, ...LOCALES.map((locale) => say(locale, label).toUpperCase())])
        expect(read(text), text).toBe(value);
  const known = ["Accept (Oral)", "desk reject", "accept?", "Accept with minor revisions", "Not accepted"];
  expect(known.map(STATUSES.read)).toEqual(["accepted", "rejected", "submitted", "revision", "rejected"]);
  for (const text of ["Acceptance pending", "Unacceptable", "Awaiting upload", "Not rejected"])
    expect(STATUSES.read(text), text).toBeUndefined();
});

test("an unknown value is asked about, and any value can be given another meaning", async () => {
  const { scope, csv } = await setUp();
  const list =
    "Title,Authors,Status,Kind\nA,Ana Ruiz,Great,Oral\nB,Bo Li,great,Póster\nC,Cy Wu,Reject,\nD,Di Ma,Borrador,";
  const send = (meanings) => importSheet(scope, list, { as: "submissions", meanings });
  const { values, problems, isStored } = await send([]);
  expect(values[0].readings.map(({ text, meaning }) => `${text} ${meaning}`)).toEqual([
    "Great null",
    "great null",
    "Reject rejected",
    "Borrador draft",
  ]);
  expect([problems.map(({ row }) => row), isStored]).toEqual([[2, 3], false]);
  await expectRefusal("invalid", () => send([{ field: "status", text: "Great", meaning: "superb" }]));
  await send([
    { field: "status", text: "Great", meaning: "Accepted" },
    { field: "status", text: "Reject", meaning: "skip" },
  ]);
  expect(await csv("submissions")).toMatch(
    /1,A,.*Contributed talk,,,,accepted.*\r\n2,B,.*Poster,,,,accepted.*\r\n3,D,.*draft/,
  );
});

test("good rows are imported without a trace of the others, which come back as a file to correct", async () => {
  const { register, seats, conferenceId } = await withFees({ invoiceAtOnce: true });
  const list = "Name,Extras,Paid\nAna Ruiz,Dinner,70\nBo Li,,#N/A\nCy Wu,Dinner,\nDi Ma,Dinner,\nEd Po,,£50";
  const report = await register(list, { skipInvalid: true });
  expect([report.counts.add, report.problems.map(({ row }) => row), report.isSound]).toEqual([2, [3, 5, 6], false]);
  expect(await db().person.count({ where: { conferenceId } })).toBe(3);
  const rest = new TextDecoder().decode((await writeRejected(report, "csv", translator("en"))).content);
  const again = await register(rest, { skipInvalid: true, dryRun: true });
  const restAgain = new TextDecoder().decode((await writeRejected(again, "csv", translator("en"))).content);
  expect(rest).toMatch(/^Row in the first file,Name,Extras,Paid,Problem\r\n3,Bo Li.*\n5,Di Ma.*\n6,Ed Po/s);
  expect(restAgain).toBe(rest);
  expect((await register(rest.replace("#N/A", "").replace("Dinner", "").replace("£", ""))).counts.add).toBe(3);
  expect((await seats()).map(({ status }) => status).join()).toBe("confirmed,held,held,held,confirmed");
  expect(await db().invoice.count({ where: { conferenceId } })).toBe(5);
  expect(await brokenInvariants()).toEqual([]);
});

test("exported registrations come into another conference as they were, within its capacity", async () => {
  const [from, to] = [await withFees(), await withFees({ capacity: 3 })];
  await from.register(
    "Name,Email,Status,Dinner,Paid\nAna Ruiz,a@example.org,,1,70\nBo Li,,Awaiting approval,,\nCy Wu,,Confirmada,,\nDi Ma,,,,",
  );
  const { content } = await exportTable(from.scope, "registrations", { format: "xlsx" });
  const { problems } = await to.register(content, { skipInvalid: true, dryRun: true });
  expect(problems).toMatchObject([{ problem: { key: "imports.problems.full" } }]);
  await db().registrationSettings.update({ where: { conferenceId: to.conferenceId }, data: { capacity: null } });
  await to.register(content);
  const sums = async ({ seats }) =>
    (await seats()).map(({ status, charged, paid }) => `${status} ${charged} ${paid}`).sort();
  expect(await sums(to)).toEqual(["confirmed 5000 0", "confirmed 7000 7000", "held 5000 0", "pending 5000 0"]);
  expect((await from.register(content)).lines.flatMap(({ changed, kept }) => [...changed, ...kept])).toEqual([]);
  expect((await from.register("Name,Email\nAnita Ruiz,a@example.org")).problems).toMatchObject([{ column: "Email" }]);
  expect(await brokenInvariants()).toEqual([]);
});

test("a bare invoice number counts only as one, and a line that an older release recorded is not booked again", async () => {
  const { register, seats, scope } = await withFees({ invoiceAtOnce: true });
  await register("Name\nAna Ruiz");
  const record = (text) => importStatement(scope, { pasted: `Date,Text,Amount\n2027-01-02,${text},10` });
  expect([await record("Account 0001"), await record("Invoice 00012"), await record("Factura nº 0001")]).toEqual([
    0, 0, 1,
  ]);
  expect(await record("Payment of invoice 0001")).toBe(0);
  const [{ id: registrationId, reference }] = await seats();
  const data = {
    registrationId,
    kind: "payment",
    method: "transfer",
    amount: -1000,
    day: "2027-01-02",
    note: reference,
  };
  await db().ledgerEntry.create({ data });
  expect(await record(reference)).toBe(0);
  await db().registration.update({ where: { id: registrationId }, data: { paid: 2000, balance: 3000 } });
});

test("after moving house, a statement that overlaps an earlier one counts no payment twice", async () => {
  const { register, seats, scope } = await withFees();
  await register("Name\nAna Ruiz");
  const [{ reference }] = await seats();
  await importStatement(scope, { pasted: `Date,Text,Amount\n2027-01-02,${reference},10` });
  const file = JSON.parse(JSON.stringify(await exportBundle(scope)));
  await importBundle(SYSTEM, parseBundle({ ...file, conference: { ...file.conference, slug: "moved" } }));
  // Another download from the bank words the same line differently.
  const pasted = `Date,Text,Amount\n2027-01-02,Transfer ${reference},10\n2027-01-03,${reference},5`;
  expect(await importStatement(await enterConference(SYSTEM, "moved"), { pasted })).toBe(1);
  expect(await db().registration.findFirst({ where: { conference: { slug: "moved" } } })).toMatchObject({ paid: 1500 });
});

const CELLS = {
  Name: ["Ana Ruiz", "Bo Li", ""],
  "First name": ["", "Cy"],
  "Last name": ["", "Wu"],
  Email: ["a@example.org", "nope", ""],
  Title: ["Flows", "Lunch", ""],
  Authors: ["Ana Ruiz", ""],
  Status: ["", "Cancelled", "Accepted"],
  Paid: ["", "50", "#REF!"],
  Number: ["", "1"],
  Bid: ["yes", "hm"],
  Day: ["Day 1", "", "never"],
  Start: ["9:00", "9:20", ""],
};

test.each(["committee", "submissions", "bids", "registrations", "programme"])(
  "each row of any list of %s gets one line, or a problem",
  async (as) => {
    const { scope } = await withFees();
    const row = fc.tuple(...Object.values(CELLS).map((cells) => fc.constantFrom(...cells)));
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 12 }),
      fc.boolean(),
      async (rows, skipInvalid) => {
        const list = [[...Object.keys(CELLS), "Shoe size"], ...rows.map((cells) => [...cells, 40])].join("\n");
        const { lines, problems, rejected, unread } = await importSheet(scope, list, { as, skipInvalid, dryRun: true });
        const faulty = [...new Set(problems.map(({ row }) => row))];
        expect([...lines.map(({ row }) => row), ...faulty].sort((a, b) => a - b)).toEqual(rows.map((_, at) => at + 2));
        expect(rejected).toHaveLength(faulty.length);
        expect(unread).toContainEqual({ what: "column", name: "Shoe size", count: rows.length });
      },
    );
    await fc.assert(property, { seed: 18, numRuns: 8 });
  },
);

test("a column that is mapped but not used in a row is named", async () => {
  const { scope } = await setUp();
  const { unread } = await importSheet(scope, "Name,First name,Last name\nDr Wu,Cy,Wu", { as: "committee" });
  expect(unread).toEqual([{ what: "cells", name: "Name", count: 1 }]);
});
