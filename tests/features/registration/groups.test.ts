import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "@/lib/core/errors/refusal";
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
import { getOwnRegistration } from "@/lib/features/registration/queries/views";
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
