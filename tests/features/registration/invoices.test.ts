import { expect, test } from "vitest";
import { today } from "@/lib/core/time/wall-clock";
import { saveEntry } from "@/lib/features/registration/commands/catalogue";
import { getDocument, printInvoice } from "@/lib/features/registration/commands/documents";
import { correctEntry } from "@/lib/features/registration/commands/payments/corrections";
import { recordPayment } from "@/lib/features/registration/commands/payments/manual";
import { recordReportedPayment } from "@/lib/features/registration/commands/payments/reported";
import { changeRegistration, registerSomeone } from "@/lib/features/registration/commands/registering";
import { changePrice } from "@/lib/features/registration/commands/repricing";
import { saveSettings } from "@/lib/features/registration/commands/settings";
import { takeTeamStep } from "@/lib/features/registration/commands/steps";
import { bankAccountIn, epcPayload } from "@/lib/features/registration/internal/payments/bank-account";
import { previewStatement } from "@/lib/features/registration/queries/statement";
import { getOwnRegistration, getRegistration } from "@/lib/features/registration/queries/views";
import { db } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { withFreshDatabase } from "@/tests/support/database";
import { expectRefusal } from "@/tests/support/factories";
import { pdfText } from "@/tests/support/pdf";
import { agreeTo, feeConference, kept, leavingTo } from "./support";

withFreshDatabase();

const IBAN = "DE89 3704 0044 0532 0130 00";
const pay = (organizer, { id }, amount, more = {}) =>
  recordPayment(organizer, id, { amount, method: "transfer", ...more });
const read = async (one, name, prefix = "") => pdfText(kept(await getDocument(one.scope, one.id, name), prefix));

test("adding the dinner after paying is announced, and makes a further invoice, which is mailed", async () => {
  const { organizer, attendee, dinner, expectSound } = await feeConference({
    payment: { bankDetails: `IBAN ${IBAN}\nBIC COBADEFFXXX` },
  });
  const one = await attendee({ billingName: "Some University", billingTaxId: "ESQ1", billingOrder: "PO-7" });
  await pay(organizer, one, 121, { day: "2026-01-05" });
  const asked = await agreeTo((input) => one.send({ extras: { [dinner]: 1 }, ...input }));
  expect(asked).toContain("An invoice of €33.00 will be issued to Some University. €33.00 of it is still to be paid.");

  const { invoices } = await getOwnRegistration(one.scope);
  expect(invoices).toMatchObject([
    { total: 12100, due: 0, credited: null },
    { total: 3300, due: 3300 },
  ]);
  const first = await read(one, invoices[0].id, "paid-");
  for (const part of [
    "Date of supply",
    "1 Society Square",
    "X1",
    "2 Sample Street",
    "ESQ1",
    "PO-7",
    "Regular 1 €100.00 21 % €100.00",
    "Paid on 5 January 2026 €121.00",
  ])
    expect(first).toContain(part);
  expect(first).not.toContain("IBAN");
  expect(await read(one, invoices[1].id, "further-")).toMatch(
    /Adds to invoice T-0001.*Dinner 1 €30\.00.*€33\.00.*IBAN DE89.*Scan with/,
  );

  const { mail } = (await leavingTo(one)).at(-1);
  const files = [];
  await announce(db(), "mailAttaching", { mail, attach: (file) => files.push(file) });
  expect(files).toMatchObject([{ name: "invoice-T-0002.pdf", mediaType: "application/pdf" }]);
  await expectSound();
});

test("the QR code of a transfer follows EPC069-12, and is only for euros", async () => {
  const settings = {
    bankDetails: `Bank of Examples\nIBAN: ${IBAN} BIC: COBADEFFXXX`,
    currency: "EUR",
    accountHolder: "",
    issuerName: "Test Society",
  };
  expect(epcPayload(bankAccountIn(settings), 12150, "CDFG3467").split("\n")).toEqual([
    "BCD",
    "002",
    "1",
    "SCT",
    "COBADEFFXXX",
    "Test Society",
    "DE89370400440532013000",
    "EUR121.50",
    "",
    "",
    "CDFG3467",
  ]);
  expect(bankAccountIn({ ...settings, currency: "CHF" })).toBeNull();
  expect(bankAccountIn({ ...settings, bankDetails: `${IBAN} or NL91 ABNA 0417 1643 00` })).toBeNull();
});

test("social events have an invoice of their own, without the funder's order", async () => {
  const { organizer, attendee, dinner, expectSound } = await feeConference();
  await saveEntry(organizer, "extras", dinner, { name: "Dinner", price: 33, taxRate: 10, isSocial: true });
  await saveEntry(organizer, "codes", null, { code: "TENTH", percent: 10, coversExtras: true });
  const one = await attendee({
    extras: { [dinner]: 1 },
    code: "TENTH",
    billingName: "Funder",
    billingOrder: "PO-7",
    privateAddress: "4 Home Lane",
  });
  await pay(organizer, one, 138.6);
  const [fee, social] = (await one.now()).invoices;
  expect([fee, social]).toMatchObject([
    { total: 10890, content: { buyer: { name: "Funder", order: "PO-7" } } },
    { total: 2970, content: { buyer: { address: "4 Home Lane", order: "" } } },
  ]);
  expect(await read(one, fee.id)).not.toContain("Dinner");
  await expectSound();
});

test("no invoice lacks a party's details: it waits for them", async () => {
  const { organizer, attendee, regular, expectSound } = await feeConference({ details: { country: "ES" } });
  const { fields } = await expectRefusal("invalid", () => saveSettings(organizer, "invoices", { issuerName: "Bare" }));
  expect(Object.keys(fields)).toEqual(["issuerAddress", "issuerTaxId", "exemptionNote"]);
  await expect(attendee({ billingAddress: "" })).rejects.toMatchObject({ fields: { billingAddress: {} } });

  const form = { familyName: "Walkin", categoryId: regular };
  const row = await registerSomeone(organizer, form);
  await pay(organizer, row, 121);
  expect(await getRegistration(organizer, row.id)).toMatchObject({
    status: "confirmed",
    invoices: [],
    invoiceGap: "billingAddress",
  });
  await expect(takeTeamStep(organizer, row.id, "invoice")).rejects.toThrow("needs a billing address");
  await expectSound();
  await changeRegistration(organizer, row.id, { ...form, billingAddress: "Here" });
  expect(await getRegistration(organizer, row.id)).toMatchObject({ invoices: [{ total: 12100 }], invoiceGap: null });
});

test("up to 100 euros, an invoice without the buyer's address is a simplified one", async () => {
  const { organizer, student } = await feeConference();
  const row = await registerSomeone(organizer, { familyName: "Walkin", categoryId: student });
  await pay(organizer, row, 50);
  const [{ id }] = (await getRegistration(organizer, row.id)).invoices;
  expect(await read({ ...row, scope: organizer }, id, "simplified-")).toMatch(/^Simplified invoice.*1 Society Square/);
});

test.each([
  ["reverseCharge", "Reverse charge"],
  ["exempt", "Exempt under Article 132"],
])("%s charges the net price and says why", async (taxTreatment, note) => {
  const { organizer, attendee, expectSound } = await feeConference({
    invoices: { exemptionNote: "Exempt under Article 132" },
  });
  const one = await attendee({ billingTaxId: "DE1" });
  await changePrice(organizer, one.id, { taxTreatment });
  await pay(organizer, one, 100);
  expect(await read(one, (await one.now()).invoices[0].id, taxTreatment)).toMatch(
    new RegExp(`Total \\(EUR\\) €100\\.00.*${note}`),
  );
  await expectSound();
});

test("an invoice of the first release prints as it did, with gross prices", async () => {
  const { organizer, attendee, conference } = await feeConference({ payment: { bankDetails: IBAN } });
  const one = await attendee();
  await pay(organizer, one, 121);
  const [invoice] = (await one.now()).invoices;
  const event = { name: "Old Days", city: "Cádiz", startDate: "2019-01-30", endDate: "2019-02-01" };
  const content = {
    ...invoice.content,
    terms: undefined,
    event,
    reference: "CDFG3467",
    buyer: { name: "A", attendee: "A", address: "", taxId: "", order: "" },
  };
  const text = await pdfText((await printInvoice(conference, { ...invoice, day: "2019-01-02", content })).content);
  expect(text).toMatch(
    /Date 2 January 2019 Reference CDFG3467.*Prices include tax\..*Regular 1 €121\.00 21 % €121\.00.*Total \(EUR\) €121\.00 If not yet paid.*0130 00$/,
  );
});

test("450 for 45 is questioned; its correction stays in the ledger, and the documents are true", async () => {
  const { organizer, attendee, expectSound } = await feeConference();
  const one = await attendee();
  await pay(organizer, one, 10);
  expect(await agreeTo((input) => pay(organizer, one, 450, input))).toContain(
    "You entered €450.00, but €111.00 is owed.",
  );
  const mistake = (await getRegistration(organizer, one.id)).ledger.at(-1);
  const asked = await agreeTo((input) => correctEntry(organizer, mistake.id, input), {
    amount: 45,
    holds: true,
    notify: true,
  });
  expect(asked).toMatch(/credit note of €121\.00.*\n.*€66\.00 of it is still to be paid/);

  const amounts = ({ ledger }) => ledger.map(({ amount }) => amount / 100);
  expect(amounts(await getRegistration(organizer, one.id))).toEqual([121, -10, -450, 450, -45]);
  expect(amounts(await getOwnRegistration(one.scope))).toEqual([121, -10, -45]);
  expect(await one.now()).toMatchObject({ status: "held", paid: 5500 });
  expect(await read(one, "receipt")).toMatch(/^(?!.*450|.*Refund).*€10\.00.*€45\.00 Still to pay €66\.00/);
  const mails = await leavingTo(one);
  expect(mails.map(({ name }) => name)).not.toContain("confirmed");
  expect(mails.find(({ name }) => name === "corrected").body).toContain("you have paid €55.00");
  await expect(correctEntry(organizer, mistake.id, { amount: 1 })).rejects.toThrow("corrected already");
  await expectSound();
});

test("a mail about a mistaken payment does not leave, and an invoice that is still true stays", async () => {
  const { organizer, attendee, expectSound } = await feeConference({ payment: { holdDays: null } });
  const one = await attendee();
  await pay(organizer, one, 1210);
  await correctEntry(organizer, (await getRegistration(organizer, one.id)).ledger.at(-1).id, { amount: 121 });
  expect((await leavingTo(one)).map(({ name }) => name)).toEqual(["confirmed", "documents"]);
  expect(await one.now()).toMatchObject({ balance: 0, invoices: [{ total: 12100 }] });
  await expectSound();
});

test("an institution's payment page gets amount and reference, and its report counts once", async () => {
  const paymentLink = "https://pay.example.edu/go?sum={amountComma}&ref={reference}&who={name}";
  const { organizer, attendee, expectSound } = await feeConference({ payment: { bankDetails: "", paymentLink } });
  for (const wrong of [
    "http://pay.example.edu/{reference}",
    "https://pay.example.edu/{amount}",
    "https://{name}/{reference}",
    `${paymentLink}{sum}`,
  ])
    await expectRefusal("invalid", () => saveSettings(organizer, "payment", { paymentLink: wrong }));
  const one = await attendee({ givenName: "A&sum=1", familyName: "Ñ" });
  const { searchParams } = new URL((await getOwnRegistration(one.scope)).payment.link);
  expect([...searchParams]).toEqual([
    ["sum", "121,00"],
    ["ref", one.reference],
    ["who", "A&sum=1 Ñ"],
  ]);

  const report = { reference: one.reference.toLowerCase(), amount: 12100, transactionId: "TX-1" };
  const replies = await Promise.all([1, 2].map(() => recordReportedPayment(organizer, report)));
  expect(replies).toMatchObject([
    { isRepeated: false, balance: 0 },
    { isRepeated: true, paid: 12100 },
  ]);
  await expectRefusal("conflict", () => recordReportedPayment(organizer, { ...report, amount: 1 }));
  await expectRefusal("invalid", () =>
    recordReportedPayment(organizer, { ...report, transactionId: "TX-2", currency: "USD" }),
  );
  const pasted = `Date,Description,Amount\n${today("UTC")},${one.reference},121.00`;
  expect((await previewStatement(organizer, { pasted })).lines).toMatchObject([{ outcome: "similar" }]);
  await expectSound();
});
