import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "@/lib/core/errors/refusal";
import { cancelOwn, cancelRegistration } from "@/lib/features/registration/commands/cancelling";
import { saveEntry } from "@/lib/features/registration/commands/catalogue";
import { checkIn } from "@/lib/features/registration/commands/desk";
import { getDocument } from "@/lib/features/registration/commands/documents";
import { createGroup, saveGroupDetails, takeGroupStep } from "@/lib/features/registration/commands/groups/groups";
import {
  addMembers,
  cancelMember,
  changeMember,
  renewMembers,
} from "@/lib/features/registration/commands/groups/members";
import { passOwnSeat, passSeat, replaceMember } from "@/lib/features/registration/commands/groups/passing";
import { groupRegistrations, ungroupRegistration } from "@/lib/features/registration/commands/groups/regrouping";
import { correctEntry } from "@/lib/features/registration/commands/payments/corrections";
import { recordPayment, recordRefund } from "@/lib/features/registration/commands/payments/manual";
import { importStatement } from "@/lib/features/registration/commands/payments/statement";
import { register } from "@/lib/features/registration/commands/registering";
import { changePrice } from "@/lib/features/registration/commands/repricing";
import { takeTeamStep } from "@/lib/features/registration/commands/steps";
import { letterheadOf } from "@/lib/features/registration/internal/documents/paper";
import { registrationManifest } from "@/lib/features/registration/manifest";
import { readBadges } from "@/lib/features/registration/queries/badges";
import { getGroup } from "@/lib/features/registration/queries/groups";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { listRegistrations } from "@/lib/features/registration/queries/table";
import { getOwnRegistration, getRegistration } from "@/lib/features/registration/queries/views";
import { taxLines } from "@/lib/features/registration/schema/pricing";
import { db } from "@/lib/platform/db/client";
import { withFreshDatabase } from "@/tests/support/database";
import { expectRefusal } from "@/tests/support/factories";
import { pdfText } from "@/tests/support/pdf";
import { IS_THOROUGH } from "@/tests/support/thorough";
import { agreeTo, feeConference, kept, leavingTo, mailsTo, runOutOfTime, totalsOf } from "./support";

withFreshDatabase();

const ANA = { givenName: "Ana", familyName: "Ruiz", email: "ana@example.org" };
const BO = { givenName: "Bo", familyName: "Li" };
const CY = { givenName: "Cy", familyName: "Oh", email: "cy@example.org" };
const states = ({ members }) => members.map(({ name, status }) => `${name} ${status}`);
const tokenFor = async (row) => /token=(\S+)/.exec((await leavingTo(row))[0].body)[1];

test("one payer, one reference, one payment and one invoice; a ticket and private answers for each", async () => {
  const { organizer, group, dinner, conference, expectSound } = await feeConference();
  const ours = await group({ billingOrder: "PO-9" });
  const [ana, bo] = await ours.add({ ...ANA, extras: { [dinner]: 1 } }, BO);
  const pasted = `Date,Description,Amount\n2027-01-15,Fees ${ours.reference},275.00`;
  expect(await importStatement(organizer, { pasted, notify: true })).toBe(1);
  const view = await ours.view();
  expect(states(view)).toEqual(["Ana Ruiz confirmed", "Bo Li confirmed"]);
  expect(view).toMatchObject({ balance: 0, invoices: [{ total: 27500, due: 0 }] });
  const read = async (id, name, token = ours.token) =>
    pdfText(kept(await getDocument(ours.visitor, id, name, token), "group-"));
  expect(await read(ours.id, view.invoices[0].id)).toMatch(
    /PO-9.*Some University.*Ana Ruiz: Regular.*Ana Ruiz: Dinner.*Bo Li: Regular.*€275\.00/,
  );
  expect(await read(bo.id, "ticket")).toContain("Bo Li");

  const own = await tokenFor(ana);
  await register(ours.visitor, { ...ANA, needs: "Coeliac", extras: {} }, { token: own, locale: "en" });
  expect(await getOwnRegistration(ours.visitor, own)).toMatchObject({
    needs: "Coeliac",
    charged: 0,
    ledger: [],
    invoices: [],
    documents: ["ticket"],
    lines: [{ unitPrice: 0 }, { label: "Dinner" }],
  });
  expect(JSON.stringify([await ours.view(), await mailsTo(ours)])).not.toContain("Coeliac");
  for (const [id, name, token] of [
    [ours.id, "receipt", own],
    [ana.id, "receipt", own],
    [ana.id, "visa", ours.token],
    [ours.id, "receipt", (await group()).token],
  ])
    await expectRefusal("not-found", () => read(id, name, token));
  expect(
    (await readBadges(letterheadOf(conference, await readRegistrationSettings(conference.id)))).badges,
  ).toHaveLength(2);
  await expectSound();
  await db().conference.delete({ where: { id: conference.id } });
});

test("people are added, replaced and cancelled, and only the difference is invoiced", async () => {
  const { organizer, group, expectSound } = await feeConference();
  const ours = await group();
  const { visitor, token } = ours;
  const [ana, bo] = await ours.add(ANA, BO);
  await recordPayment(organizer, ours.id, { amount: 242, method: "transfer" });
  await register(visitor, { ...ANA, needs: "Coeliac" }, { token: await tokenFor(ana), locale: "en" });

  expect(await agreeTo((input) => replaceMember(visitor, token, ana.id, input), CY)).toContain("It is already paid.");
  await ours.add({ givenName: "Di", familyName: "Wu" });
  expect(states(await ours.view())).toEqual(["Ana Ruiz cancelled", "Bo Li confirmed", "Cy Oh confirmed", "Di Wu held"]);
  expect(await db().registration.findFirst({ where: { person: { email: CY.email }, groupId: ours.id } })).toMatchObject(
    { needs: "" },
  );
  expect(await checkIn(organizer, ana.ticket)).toMatchObject({ outcome: "noSeat" });

  await cancelMember(visitor, token, bo.id);
  const view = await ours.view();
  expect(states(view).slice(1)).toEqual(["Bo Li cancelled", "Cy Oh confirmed", "Di Wu confirmed"]);
  expect(totalsOf(view.invoices)).toEqual([
    "T-0001 24200",
    "T-R0001 -12100",
    "T-0002 12100",
    "T-0003 12100",
    "T-R0002 -12100",
  ]);
  expect(view.balance).toBe(0);
  await expect(ours.add(CY)).rejects.toMatchObject({ fields: { "people.0.familyName": {} } });
  await expectSound();
});

test("a payer is told who gets no seat, and a mistake in one person adds nobody", async () => {
  const { group, regular, student, expectSound } = await feeConference({ seats: { capacity: 1 } });
  const ours = await group();
  await expect(ours.add(ANA, { ...BO, categoryId: student })).rejects.toMatchObject({
    fields: { "people.1.proofNote": {} },
  });
  const people = [ANA, BO].map((one) => ({ ...one, categoryId: regular }));
  expect(await agreeTo((input) => addMembers(ours.visitor, ours.token, input), { people })).toContain(
    "no free seat for Bo Li",
  );
  const view = await ours.view();
  expect([states(view), view.balance]).toEqual([["Ana Ruiz held", "Bo Li waiting"], 12100]);
  await runOutOfTime(view.members[0]);
  await takeGroupStep(ours.visitor, ours.token, "accept");
  expect(states(await ours.view())).toEqual(["Ana Ruiz expired", "Bo Li held"]);
  await expectSound();
});

test("a payer cannot tell whether an address is registered, and takes nobody's registration over", async () => {
  const { organizer, group, attendee, expectSound } = await feeConference();
  const known = await attendee({ givenName: "Ana María", familyName: "Ruiz" });
  const seen = async (email) => {
    const ours = await group();
    await ours.add({ ...ANA, email });
    const { id: _, expiresAt: __, ...member } = (await ours.view()).members[0];
    return { ...member, email: member.email === email };
  };
  expect(await seen(known.actor.email)).toEqual(await seen("nobody@example.org"));
  expect(await known.now()).toMatchObject({ groupId: null, version: 1 });
  expect((await leavingTo(known)).map(({ name }) => name)).toContain("twin");
  expect((await listRegistrations(organizer, { show: "twins" })).total).toBe(1);
  await expectSound();
});

test("a paid seat passes to a colleague, and whoever paid stays the payer", async () => {
  const { organizer, attendee, dinner, expectSound } = await feeConference({
    seats: { capacity: 1 },
    payment: { cancelFeePercent: 50 },
  });
  const [one, waiting] = [await attendee({ extras: { [dinner]: 1 }, needs: "Ramp" }), await attendee()];
  await recordPayment(organizer, one.id, { amount: 154, method: "transfer" });
  expect(await agreeTo((input) => passOwnSeat(one.scope, input), CY)).toContain("stays the payer");
  expect([await one.now(), await waiting.now()]).toMatchObject([
    { status: "cancelled", charged: 0 },
    { status: "waiting" },
  ]);
  const heir = await db().registration.findFirst({
    where: { conferenceId: one.conferenceId, person: { email: CY.email } },
    include: { group: true },
  });
  expect(heir).toMatchObject({ status: "confirmed", paid: 15400, needs: "", group: { payerId: one.personId } });
  await expectSound();
});

test("organizers group registrations with what was paid, and can undo it", async () => {
  const { organizer, attendee, expectSound } = await feeConference();
  const [paid, unpaid] = [await attendee(), await attendee()];
  await recordPayment(organizer, paid.id, { amount: 121, method: "cash" });
  const id = await createGroup(organizer, {
    familyName: "Office",
    email: "office@example.org",
    billingAddress: "Campus",
  });
  await groupRegistrations(organizer, id, { ids: [paid.id, unpaid.id] });
  expect(await getGroup(organizer, id)).toMatchObject({ paid: 12100, invoices: [{ total: 24200, due: 12100 }] });
  const audience = registrationManifest.audiences.find(({ key }) => key === "unpaid");
  expect(await audience.recipients(organizer)).toMatchObject([
    { to: { email: "office@example.org" }, values: { amount: "€121.00" } },
  ]);
  await expectRefusal("forbidden", () => getGroup(paid.scope, id));
  await expectSound();

  await ungroupRegistration(organizer, id, paid.id);
  expect(await paid.now()).toMatchObject({
    status: "confirmed",
    paid: 12100,
    invoices: [{ total: 12100 }, { total: -12100 }, { total: 12100 }],
  });
  expect(await getGroup(organizer, id)).toMatchObject({ paid: 0, balance: 12100 });
  await expectSound();
});

test("groups, corrections and invoices add up over any run of changes", async () => {
  const KINDS =
    "add add change pay pay payAll payOne refund correct cancel replace renew lapse join leave invoice rebill tax tier approve pass accept own".split(
      " ",
    );
  const step = fc.record({
    kind: fc.constantFrom(...KINDS),
    which: fc.nat(1),
    who: fc.nat(20),
    amount: fc.integer({ min: 1, max: 300 }),
  });
  const done = new Set();
  const run = fc.asyncProperty(fc.array(step, { minLength: 60, maxLength: 60 }), async (steps) => {
    const made = await feeConference({
      seats: { capacity: 6 },
      payment: { cancelFeePercent: 15 },
      invoices: { exemptionNote: "Exempt" },
    });
    const { organizer, dinner, conference } = made;
    await saveEntry(organizer, "extras", dinner, { name: "Dinner", price: 33.33, taxRate: 10, isSocial: true });
    await saveEntry(organizer, "codes", null, { code: "THIRD", percent: 33, coversExtras: true });
    const [groups, singles] = [
      [await made.group(), await made.group()],
      [await made.attendee(), await made.attendee({ code: "THIRD" })],
    ];
    const where = { conferenceId: conference.id };
    let cash = 0;
    for (const [at, { kind, which, who, amount }] of steps.entries()) {
      const { id, visitor, token, view } = groups[which];
      const pick = (rows) => rows[who % rows.length] ?? { id: "none" };
      const [member, anyone] = [
        pick((await view()).members),
        pick(await db().registration.findMany({ where, orderBy: { id: "asc" } })),
      ];
      const entry = pick(
        await db().ledgerEntry.findMany({
          where: { registration: where, method: "cash", reason: null },
          orderBy: { serial: "asc" },
        }),
      );
      const order = {
        categoryId: who % 5 ? made.regular : made.student,
        proofNote: "Card",
        extras: { [dinner]: amount % 2 },
      };
      const move = async (command, to, size) => {
        await command(organizer, to, { amount: Math.abs(size) / 100, method: "cash" });
        cash += size;
      };
      const actions = {
        add: () =>
          addMembers(visitor, token, { people: [{ familyName: `P${at}`, ...order }], code: who % 3 ? "" : "THIRD" }),
        change: () => changeMember(organizer, id, member.id, { familyName: member.name, ...order }),
        pay: () => move(recordPayment, id, amount * 100),
        payAll: async () => move(recordPayment, id, Math.max(1, (await view()).balance)),
        payOne: () => move(recordPayment, anyone.id, amount * 100),
        refund: () => move(recordRefund, anyone.id, -amount * 10),
        async correct() {
          await correctEntry(organizer, entry.id, { amount: amount % 100, holds: who % 2 === 0 });
          cash += entry.amount - Math.sign(entry.amount) * (amount % 100) * 100;
        },
        cancel: () => cancelMember(visitor, token, member.id),
        replace: () => replaceMember(visitor, token, member.id, { familyName: `R${at}` }),
        renew: () => renewMembers(visitor, token, member.id),
        lapse: () => runOutOfTime(anyone),
        join: () => groupRegistrations(organizer, id, { ids: [anyone.id] }),
        leave: () => ungroupRegistration(organizer, id, member.id),
        invoice: () => takeGroupStep(visitor, token, "invoice"),
        accept: () => takeGroupStep(visitor, token, "accept"),
        rebill: () => saveGroupDetails(visitor, token, { billingAddress: `Road ${who % 2}` }),
        tax: () => changePrice(organizer, id, { taxTreatment: who % 2 ? "exempt" : "standard" }),
        tier: () => changePrice(organizer, anyone.id, { tier: who % 2 ? "early" : "late" }),
        approve: () => takeTeamStep(organizer, anyone.id, "approve"),
        pass: () => passSeat(organizer, anyone.id, { familyName: `S${at}` }),
        own: () => singles[which].send(order),
      };
      await actions[kind]().then(
        () => done.add(kind),
        (error) => {
          if (!(error instanceof Refusal)) throw error;
        },
      );
      await made.expectSound();
      expect((await db().registration.aggregate({ where, _sum: { paid: true } }))._sum.paid).toBe(cash);
    }
  });
  await fc.assert(run, { seed: 19, numRuns: IS_THOROUGH ? 25 : 2, endOnFailure: true });
  expect(done.size).toBeGreaterThan(15);
}, 600_000);

async function withSocialDinner(settings = {}) {
  const made = await feeConference(settings);
  await saveEntry(made.organizer, "extras", made.dinner, { name: "Dinner", price: 33, taxRate: 10, isSocial: true });
  const transfer = (amount, text, more = {}) =>
    importStatement(made.organizer, { pasted: `Date,Text,Amount\n2027-01-15,${text},${amount}`, ...more });
  return { ...made, transfer, extras: { [made.dinner]: 1 } };
}
const dues = ({ invoices }) =>
  invoices.flatMap(({ kind, credited, isSocial, due }) =>
    kind === "invoice" && credited !== "wholly" ? `${isSocial ? "dinner" : "fees"} ${due / 100}` : [],
  );

test("the fee invoice pays everyone's fee, and each payment counts for the invoice that it is for", async () => {
  const { group, extras, transfer, expectSound } = await withSocialDinner();
  const ours = await group();
  const [ana] = await ours.add({ ...ANA, extras }, { ...BO, extras });
  await takeGroupStep(ours.visitor, ours.token, "invoice");
  await transfer("20.00", "Invoice T-0002");
  expect(dues(await ours.view())).toEqual(["fees 242", "dinner 46"]);
  await replaceMember(ours.visitor, ours.token, ana.id, CY);
  await transfer("242.00", "Invoice T-0001");
  const view = await ours.view();
  expect(dues(view)).toEqual(["fees 0", "dinner 13", "fees 0", "dinner 33"]);
  expect(view.members.slice(1)).toMatchObject(Array(2).fill({ status: "held", expiresAt: null }));
  await expectSound();
});

test("a passed seat keeps its private invoice, and a mistake from before can still be corrected", async () => {
  const { organizer, attendee, extras, expectSound } = await withSocialDinner();
  const one = await attendee({ familyName: "Holder", extras, billingName: "Funder", privateAddress: "4 Home Lane" });
  await recordPayment(organizer, one.id, { amount: 1540, method: "cash" });
  await passOwnSeat(one.scope, CY);
  const { groupId } = await one.now();
  const invoices = await db().invoice.findMany({ where: { groupId }, orderBy: { number: "asc" } });
  expect(invoices.map(({ content }) => content.buyer)).toMatchObject([
    { name: "Funder" },
    { name: expect.stringContaining("Holder"), address: "4 Home Lane" },
  ]);

  await correctEntry(
    organizer,
    (await getRegistration(organizer, one.id)).ledger.find(({ isCorrectable }) => isCorrectable).id,
    { amount: 154 },
  );
  expect(await getGroup(organizer, groupId)).toMatchObject({ paid: 15400, balance: 0 });
  expect(await pdfText((await getDocument(organizer, groupId, "receipt")).content)).not.toContain("1,540");
  expect(
    (await getOwnRegistration(one.scope)).ledger
      .filter(({ kind }) => kind !== "charge")
      .map(({ amount }) => amount)
      .sort(),
  ).toEqual([-15400, 15400]);
  await expectSound();
});

test("a cancellation fee outlasts the waiting list, and a member cannot leave it behind", async () => {
  const { organizer, attendee, group, expectSound } = await feeConference({
    seats: { capacity: 2 },
    payment: { cancelFeePercent: 50, holdDays: null },
  });
  const [one, ours] = [await attendee(), await group()];
  const [ana] = await ours.add(ANA);
  const token = await tokenFor(ana);
  await attendee();
  await cancelOwn(one.scope);
  await one.send();
  await cancelOwn(one.scope);
  expect(await one.now()).toMatchObject({ status: "cancelled", charged: 6050 });

  await expect(register(ours.visitor, CY, { token })).rejects.toMatchObject({ fields: { familyName: {} } });
  await cancelRegistration(organizer, ana.id, {});
  await expect(
    register(ours.visitor, { ...ANA, categoryId: ana.categoryId, billingAddress: "Home" }, { token }),
  ).rejects.toThrow("charged a fee");
  await expectSound();
});

test("somebody whose registration has ended is the same person in a group, and an address can be corrected", async () => {
  const { attendee, group, regular, expectSound } = await feeConference();
  const [one, ours] = [await attendee({ givenName: "Ana", familyName: "Ruiz", needs: "Ramp" }), await group()];
  await runOutOfTime(one);
  const [ana, cy] = await ours.add({ ...ANA, email: one.actor.email }, { ...CY, email: "typo@example.org" });
  expect(await one.now()).toMatchObject({ id: ana.id, status: "held", groupId: ours.id, needs: "Ramp" });
  await replaceMember(ours.visitor, ours.token, await replaceMember(ours.visitor, ours.token, ana.id, BO), {
    ...ANA,
    email: one.actor.email,
  });
  expect(await one.now()).toMatchObject({ status: "held" });

  const strangers = await tokenFor(cy);
  await changeMember(ours.visitor, ours.token, cy.id, { ...CY, categoryId: regular });
  await expectRefusal("not-found", () => getOwnRegistration(ours.visitor, strangers));
  const moved = await db().registration.findUnique({ where: { id: cy.id } });
  expect(await leavingTo(moved)).toMatchObject([{ name: "groupJoined", recipient: CY.email }]);
  await expectSound();
});

test("a statement's line that was taken back can go to its right payer, once", async () => {
  const { organizer, attendee, transfer, expectSound } = await withSocialDinner();
  const [wrong, right] = [await attendee(), await attendee()];
  await transfer("121.00", wrong.reference);
  await correctEntry(organizer, (await getRegistration(organizer, wrong.id)).ledger.at(-1).id, { amount: 0 });
  const chosen = { chosen: { row2: right.reference } };
  expect([
    await transfer("121.00", wrong.reference),
    await transfer("121.00", wrong.reference, chosen),
    await transfer("121.00", wrong.reference, chosen),
  ]).toEqual([0, 1, 0]);
  expect([await wrong.now(), await right.now()]).toMatchObject([{ paid: 0 }, { paid: 12100 }]);
  await expectSound();
});

test("credit notes together return exactly their invoice's tax", async () => {
  const { organizer, group, regular, conference } = await feeConference({ payment: { holdDays: null } });
  await saveEntry(organizer, "categories", regular, { name: "Regular", price: 99.99 });
  const ours = await group();
  for (const { id } of await ours.add(ANA, BO, CY)) await cancelMember(ours.visitor, ours.token, id);
  const invoices = await db().invoice.findMany({ where: { conferenceId: conference.id } });
  expect(invoices.reduce((all, { content }) => all + taxLines(content.lines, content.terms.standing)[0].tax, 0)).toBe(
    0,
  );
});

test("a mail about one's own sum does not leave once that sum is a group's", async () => {
  const { organizer, attendee, group } = await feeConference();
  const one = await attendee();
  await recordPayment(organizer, one.id, { amount: 10, method: "cash" });
  await correctEntry(organizer, (await getRegistration(organizer, one.id)).ledger.at(-1).id, {
    amount: 20,
    notify: true,
  });
  const names = async () => (await leavingTo(one)).map(({ name }) => name);
  expect(await names()).toContain("corrected");
  await groupRegistrations(organizer, (await group()).id, { ids: [one.id] });
  expect(await names()).not.toContain("corrected");
});
