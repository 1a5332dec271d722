import { expect, test } from "vitest";
import { takeGroupStep } from "@/lib/features/registration/commands/groups/groups";
import { importStatement } from "@/lib/features/registration/commands/payments/statement";
import { previewStatement } from "@/lib/features/registration/queries/statement";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { feeConference, runOutOfTime } from "./support";

withFreshDatabase();

test("a statement is previewed, recorded once, and keeps late money", async () => {
  const { organizer, attendee, expectSound } = await feeConference();
  const people = [];
  for (const familyName of ["Exact", "Part", "Late", "Muñoz", "Group", "Troop"])
    people.push(await attendee({ givenName: "Ana", familyName }));
  const [exact, part, late, unnamed, group, troop] = people.map(({ reference }) => reference);
  await runOutOfTime(people[2]);
  const text = [
    "Extracto de cuenta;;",
    "",
    "Fecha operación;Concepto;Importe (EUR);Saldo",
    `03/04/2027;Inscripción ${exact.toLowerCase().replace(/^..../, "$& ")};121,00;1.121,00`,
    `03/04/2027;${part};50,00;0`,
    `03/04/2027;${part};50,00;0`,
    `04/04/2027;${late};121,00;0`,
    "15/04/2027;ANA MUNOZ congreso;121,00;0",
    `15/04/2027;${group} y ${troop};242,00;0`,
    `16/04/2027;Comisión ${exact};-1.003,50;0`,
    "ayer;Otra;5,00;0",
  ].join("\r\n");
  const file = new File([Buffer.from(text, "latin1")], "extracto.csv");
  const preview = await previewStatement(organizer, { file });
  expect(preview.lines.map(({ outcome }) => outcome)).toEqual(["exact", "part", "part", "late", "unmatched", "exact"]);
  expect(preview).toMatchObject({ outgoing: 1, problems: [{ row: 11, column: "Fecha operación" }] });
  expect(preview.lines[4].suggested).toMatchObject({ reference: unnamed });
  expect(await people[0].now()).toMatchObject({ paid: 0 });

  await expectRefusal("invalid", () => importStatement(organizer, { file, chosen: { row8: "NOBODY" } }));
  expect(await importStatement(organizer, { file, chosen: { row8: unnamed } })).toBe(6);
  expect(await importStatement(organizer, { pasted: text.replaceAll(";", "\t") })).toBe(0);
  expect(await Promise.all(people.map((one) => one.now()))).toMatchObject([
    { status: "confirmed", paid: 12100 },
    { status: "held", paid: 10000, expiresAt: null },
    { status: "expired", paidLate: true },
    ...Array(3).fill({ status: "confirmed", balance: 0 }),
  ]);
  await expectSound();
});

test("an ambiguous date is asked about, never guessed", async () => {
  const { organizer, attendee } = await feeConference();
  const pasted = `Date,Description,Amount\n03/04/2027,${(await attendee()).reference},121.00`;
  expect(await previewStatement(organizer, { pasted })).toMatchObject({
    questions: [{ key: "sheets.askDateOrder" }],
    lines: [],
  });
  await expectRefusal("conflict", () => importStatement(organizer, { pasted }));
  expect((await previewStatement(organizer, { pasted, dateOrder: "monthFirst" })).lines).toMatchObject([
    { day: "2027-03-04" },
  ]);
});

test("a bank's own format pays by invoice number, and is known again in a spreadsheet", async () => {
  const { organizer, group, expectSound } = await feeConference();
  const ours = await group();
  const [first] = await ours.add({ familyName: "One" }, { familyName: "Two" }, { familyName: "Three" });
  await takeGroupStep(ours.visitor, ours.token, "invoice");
  const entries = [
    ["C121,", "Invoice T-0001"],
    ["C242,", first.reference],
    ["RC5,", "Returned"],
  ].map(([sum, text]) => `:61:270304${sum}NTRFNONREF\n:86:${text}\n`);
  const file = new File([`:20:A\n:25:1\n:60F:C270303EUR0,\n${entries.join("")}:62F:C270304EUR358,\n`], "bank.sta");
  expect(await previewStatement(organizer, { file })).toMatchObject({
    format: "MT940",
    lines: [{ outcome: "part" }, { outcome: "exact", shares: [{ payer: { id: ours.id } }] }],
    problems: [{ row: 3, problem: { key: "registration.statement.reversal" } }],
  });
  expect(await importStatement(organizer, { file })).toBe(2);
  expect(await importStatement(organizer, { pasted: "Date,Description,Amount\n2027-03-04,FRA T 0001,121.00" })).toBe(0);
  expect(await ours.view()).toMatchObject({ balance: 0 });
  await expectSound();
});
