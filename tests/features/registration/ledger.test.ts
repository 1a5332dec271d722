import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "@/lib/core/errors/refusal";
import { plainAmount } from "@/lib/core/money/money";
import { cancelOwn, cancelRegistration } from "@/lib/features/registration/commands/cancelling";
import { saveEntry } from "@/lib/features/registration/commands/catalogue";
import { recordPayment, recordRefund } from "@/lib/features/registration/commands/payments/manual";
import { takeOwnStep, takeTeamStep } from "@/lib/features/registration/commands/steps";
import { checkRegistrationInvariants } from "@/lib/features/registration/internal/invariants";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "../../support/database";
import { feeConference, runOutOfTime } from "./support";

withFreshDatabase();

const KINDS = [
  "change",
  "change",
  "pay",
  "payAll",
  "payAll",
  "refund",
  "cancel",
  "throwOut",
  "lapse",
  "accept",
  "approve",
  "reinstate",
  "invoice",
  "confirm",
];
const step = fc.record({
  kind: fc.constantFrom(...KINDS),
  who: fc.nat(2),
  amount: fc.integer({ min: 1, max: 20_000 }),
  companions: fc.nat(2),
  dinners: fc.nat(2),
  isStudent: fc.boolean(),
  code: fc.constantFrom("", "THIRD", "SEVEN"),
  billingName: fc.constantFrom("", "A University"),
});

test.each([
  ["JPY", false],
  ["EUR", true],
  ["KWD", false],
])("ledger, invoices and balance agree over any run of changes, in %s", async (currency, invoiceAtOnce) => {
  let creditNotes = 0;
  const run = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 35 }), async (steps) => {
    const made = await feeConference({ currency, seats: { capacity: 2 }, invoices: { invoiceAtOnce } });
    const { organizer } = made;
    await saveEntry(organizer, "codes", null, { code: "THIRD", percent: 33, coversExtras: true });
    await saveEntry(organizer, "codes", null, { code: "SEVEN", amount: 77 });
    const people = [await made.attendee(), await made.attendee(), await made.attendee()];
    const paid = [0, 0, 0];
    let issued = [];
    for (const { kind, who, amount, companions, dinners, isStudent, code, billingName } of steps) {
      const one = people[who];
      const move = async (record, size: number) => {
        await record(organizer, one.id, { amount: plainAmount(Math.abs(size), currency), method: "cash" });
        paid[who] += size;
      };
      const order = { categoryId: isStudent ? made.student : made.regular, proofNote: "Card", code, billingName };
      const actions = {
        change: () =>
          one.send({
            ...order,
            companions: Array(companions).fill({ name: "Kim" }),
            extras: { [made.dinner]: dinners },
          }),
        pay: () => move(recordPayment, amount),
        payAll: async () => move(recordPayment, Math.max(1, (await one.now()).balance)),
        refund: () => move(recordRefund, -Math.min(amount, paid[who] || 1)),
        cancel: () => cancelOwn(one.scope),
        throwOut: () => cancelRegistration(organizer, one.id, { percent: amount % 101 }),
        lapse: () => runOutOfTime(one),
        accept: () => takeOwnStep(one.scope, "accept"),
      };
      await (actions[kind]?.() ?? takeTeamStep(organizer, one.id, kind)).catch((error) => {
        if (!(error instanceof Refusal)) throw error;
      });
      await made.expectSound();
      expect((await one.now()).paid).toBe(paid[who]);
      const invoices = await db().invoice.findMany({
        where: { conferenceId: one.conferenceId },
        orderBy: { id: "asc" },
      });
      expect(invoices.slice(0, issued.length)).toEqual(issued);
      issued = invoices;
    }
    creditNotes += issued.filter(({ kind }) => kind === "creditNote").length;
  });
  await fc.assert(run, { seed: currency.charCodeAt(0), numRuns: 3, endOnFailure: true });
  expect(creditNotes).toBeGreaterThan(0);
});

test("the invariant checker notices sums and numbers that were tampered with", async () => {
  const { attendee, conference } = await feeConference();
  const { id } = await attendee();
  await db().registration.update({ where: { id }, data: { paid: 100, balance: 12000 } });
  await db().registrationSettings.update({ where: { conferenceId: conference.id }, data: { lastInvoice: 1 } });
  expect((await checkRegistrationInvariants(conference.id)).join()).toMatch(/have a gap.*does not add up/);
});
