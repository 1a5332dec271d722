import { expect, test } from "vitest";
import { addDays, today } from "@/lib/core/time/wall-clock";
import { cancelOwn, cancelRegistration } from "@/lib/features/registration/commands/cancelling";
import { copyRegistrationSettings } from "@/lib/features/registration/commands/carry-over";
import { removeEntry, saveEntry } from "@/lib/features/registration/commands/catalogue";
import { checkIn } from "@/lib/features/registration/commands/desk";
import { setRegistrationOpen } from "@/lib/features/registration/commands/opening";
import { recordPayment } from "@/lib/features/registration/commands/payments/manual";
import { register, registerNewcomer, registerSomeone } from "@/lib/features/registration/commands/registering";
import { changePrice, endEarlyPrices } from "@/lib/features/registration/commands/repricing";
import { saveSettings } from "@/lib/features/registration/commands/settings";
import { takeOwnStep, takeTeamStep } from "@/lib/features/registration/commands/steps";
import { registrationManifest } from "@/lib/features/registration/manifest";
import { getCatalogue } from "@/lib/features/registration/queries/catalogue";
import { getDesk } from "@/lib/features/registration/queries/desk";
import { exportTable } from "@/lib/features/registration/queries/exports";
import { listParticipants } from "@/lib/features/registration/queries/participants";
import { getCatering, listTalksWithoutPresenter } from "@/lib/features/registration/queries/reports";
import { chargesFees } from "@/lib/features/registration/queries/rows";
import { listRegistrations } from "@/lib/features/registration/queries/table";
import { getOwnRegistration } from "@/lib/features/registration/queries/views";
import { ANONYMOUS } from "@/lib/platform/access/actor";
import { db, transact } from "@/lib/platform/db/client";
import { deleteAccount } from "@/lib/workflows/accounts/deletion";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal, makeConference, makeUser } from "../../support/factories";
import { agreeTo, feeConference, leavingTo, mailsTo, runOutOfTime } from "./support";

withFreshDatabase();

const day = (offset: number) => addDays(today("Europe/Madrid"), offset);
const statuses = (...people) => Promise.all(people.map(async (one) => (await one.now()).status));

test("without fees, a double click makes one confirmed registration and one mail", async () => {
  const { enter, conference } = await makeConference({ registrationOpen: true });
  const scope = await enter(await makeUser());
  await Promise.all([1, 2].map(() => register(scope, { familyName: "Twice" })));
  const where = { conferenceId: conference.id };
  expect(await db().mail.count({ where })).toBe(1);
  expect(await db().registration.findMany({ where })).toMatchObject([{ status: "confirmed" }]);
  expect(await chargesFees(conference.id)).toBe(false);
});

test("nobody registers themselves while it is closed, but an organizer registers anyone", async () => {
  const { enter, organizer, invited } = await feeConference({ details: { registrationOpen: false } });
  await expectRefusal("forbidden", async () => register(await enter(await makeUser()), { familyName: "Early" }));
  expect(await registerSomeone(organizer, { familyName: "Guest", categoryId: invited })).toMatchObject({
    status: "confirmed",
  });
});

test("prices follow the date, and stay as agreed", async () => {
  const { organizer, attendee, regular, dinner } = await feeConference();
  await saveSettings(organizer, "prices", { currency: "EUR", earlyUntil: day(0) });
  const early = await attendee();
  await saveSettings(organizer, "prices", { currency: "EUR", earlyUntil: day(-1), lateFrom: day(1) });
  const usual = await attendee();
  await saveSettings(organizer, "prices", { currency: "EUR", lateFrom: day(0) });
  expect([early, usual, await attendee()].map(({ charged }) => charged)).toEqual([10000, 12100, 15000]);
  await saveEntry(organizer, "categories", regular, { name: "Regular", price: 999 });
  expect(await early.send({ extras: { [dinner]: 1 } })).toMatchObject({ charged: 13300 });
  await expectRefusal("invalid", () => saveSettings(organizer, "prices", { currency: "JPY" }));
  await expectRefusal("conflict", () => removeEntry(organizer, "categories", regular));
});

test("extras, codes, hidden categories, proof and questions are checked", async () => {
  const { organizer, attendee, student, invited, dinner, expectSound } = await feeConference();
  const problem = async (fields) => Object.keys((await expectRefusal("invalid", () => attendee(fields))).fields)[0];
  await saveEntry(organizer, "codes", null, { code: "free", percent: 100, coversExtras: true, maxUses: 1 });
  const party = { companions: [{ name: "Kim" }], extras: { [dinner]: 2 } };
  expect(await attendee({ ...party, code: " Free" })).toMatchObject({ status: "confirmed", charged: 0 });
  expect(await problem({ code: "FREE" })).toBe("code");
  expect(await problem(party)).toBe(`extras.${dinner}`);
  expect(await problem({ categoryId: invited })).toBe("categoryId");
  expect(await problem({ categoryId: student })).toBe("proofNote");
  const pending = await attendee({ categoryId: student, proofNote: "Enrolled" });
  expect(pending).toMatchObject({ status: "pending", expiresAt: null });
  await takeTeamStep(organizer, pending.id, "approve");
  expect(await pending.send({ needs: "Ramp" })).toMatchObject({ status: "held", balance: 5000 });
  await expectRefusal("conflict", () => pending.send({ version: 1 }));
  await saveEntry(organizer, "questions", null, { type: "consent", label: "Code of conduct", isRequired: true });
  expect(await problem({})).toMatch(/^answers\./);
  await expectSound();
});

test("holds and offers expire, and seats go down the waiting list in order", async () => {
  const { organizer, attendee, expectSound } = await feeConference({ seats: { capacity: 1 } });
  const line = [await attendee(), await attendee(), await attendee(), await attendee()];
  expect(await getOwnRegistration(line[2].scope)).toMatchObject({ status: "waiting", place: 2, charged: 0 });
  await runOutOfTime(line[0]);
  expect(await statuses(...line)).toEqual(["expired", "offered", "waiting", "waiting"]);
  await runOutOfTime(line[1]);
  await expectRefusal("conflict", () => takeOwnStep(line[1].scope, "accept"));
  await takeOwnStep(line[2].scope, "accept");
  await line[0].send();
  await saveSettings(organizer, "seats", { capacity: 2 });
  expect(await statuses(...line)).toEqual(["waiting", "expired", "held", "offered"]);
  expect((await mailsTo(line[3])).map(({ status, template }) => `${status} ${template.split(".")[2]}`)).toEqual([
    "cancelled waiting",
    "queued offered",
  ]);
  await expectRefusal("invalid", () => saveSettings(organizer, "seats", { capacity: 1 }));
  await expectSound();
});

test("late changes are refused, and cancelling keeps the fee by credit note and new invoice", async () => {
  const { organizer, attendee, dinner, expectSound } = await feeConference({
    payment: { cancelFeePercent: 50, freeCancelUntil: day(-1) },
  });
  const one = await attendee({ extras: { [dinner]: 1 } });
  await recordPayment(organizer, one.id, { amount: "154,00", method: "transfer", paidBefore: 0 });
  await expectRefusal("conflict", () =>
    recordPayment(organizer, one.id, { amount: 154, method: "cash", paidBefore: 0 }),
  );
  await expectRefusal("conflict", () => one.send({ extras: {} }));
  await saveSettings(organizer, "seats", { changesUntil: day(-1), maxCompanions: 1, companionPrice: 5 });
  await expectRefusal("conflict", () => one.send({ companions: [{ name: "Kim" }] }));
  await one.send({ billingName: "Some University" });
  await cancelOwn(one.scope);
  const { balance, invoices } = await one.now();
  expect(balance).toBe(-7700);
  expect(invoices.map(({ code, total }) => `${code} ${total}`)).toEqual([
    "T-0001 15400",
    "T-R0001 -15400",
    "T-0002 15400",
    "T-R0002 -15400",
    "T-0003 7700",
  ]);
  await expect(db().invoice.updateMany({ data: { day: "2000-01-01" } })).rejects.toThrow(/never changed/);
  await expect(db().ledgerEntry.deleteMany()).rejects.toThrow(/never changed/);
  await expectSound();
  await db().conference.delete({ where: { id: one.conferenceId } });
});

test("a newcomer needs no account, and a stranger who sends the same form changes nothing", async () => {
  const { enter, regular, conference } = await feeConference();
  const visitor = await enter(ANONYMOUS);
  const form = { familyName: "Newcomer", email: "New@Example.org", categoryId: regular, billingAddress: "Here" };
  await registerNewcomer(visitor, form);
  await registerNewcomer(visitor, { ...form, needs: "x" });
  const [mail, ...others] = await db().mail.findMany({ where: { conferenceId: conference.id } });
  const token = /token=(\S+)/.exec(mail.body)[1];
  expect(others).toEqual([]);
  expect(await getOwnRegistration(visitor, token)).toMatchObject({ name: "Newcomer", needs: "", status: "held" });
  await expectRefusal("not-found", () => getOwnRegistration(visitor, token.replace(/_.*/, `_${"0".repeat(32)}`)));
  expect(await getOwnRegistration(await enter(await makeUser({ email: "new@example.org" })))).toMatchObject({
    name: "Newcomer",
  });
});

test("deleting an account passes the seat on and keeps the invoices", async () => {
  const { organizer, attendee, expectSound } = await feeConference({ seats: { capacity: 1 } });
  const [leaver, next] = [await attendee({ needs: "Coeliac" }), await attendee()];
  await recordPayment(organizer, leaver.id, { amount: 121, method: "cash" });
  await deleteAccount(leaver.actor, { email: leaver.actor.email });
  expect(await leaver.now()).toMatchObject({
    status: "cancelled",
    needs: "",
    invoices: [{ total: 12100 }, { total: -12100 }],
  });
  expect(await statuses(next)).toEqual(["offered"]);
  await expectSound();
});

test("the desk sees money and extras but no needs, and a second scan says so", async () => {
  const { member, attendee, dinner, organizer } = await feeConference();
  const { scope: desk } = await member(["desk"]);
  const one = await attendee({ familyName: "=Müller", needs: "Coeliac", diet: "vegan", extras: { [dinner]: 1 } });
  const { cards } = await getDesk(desk, { q: "muller" });
  expect(cards).toMatchObject([{ balance: 15400, extras: [{ name: "Dinner", quantity: 1 }] }]);
  const scans = await Promise.all([1, 2].map(() => checkIn(desk, `https://example.org/desk?ticket=${one.ticket}`)));
  expect(scans.map(({ outcome }) => outcome)).toEqual(["first", "again"]);
  await expectRefusal("conflict", async () => checkIn((await feeConference()).organizer, one.ticket));
  const csv = async (scope) =>
    Buffer.from((await exportTable(scope, "registrations", { format: "csv" })).content).toString();
  expect(JSON.stringify([cards, await listRegistrations(desk, {}), await csv(desk)])).not.toMatch(/Coeliac|vegan/);
  await saveEntry(organizer, "questions", null, { type: "text", label: "Why?" });
  const [{ id: question }] = (await getCatalogue(organizer)).questions;
  await one.send({ answers: { [question]: "Because" } });
  expect((await listRegistrations(organizer, {})).rows).toMatchObject([
    { answers: { [question]: "Because" }, booked: { extras: { [dinner]: 1 } } },
  ]);
  expect(JSON.stringify(await listRegistrations(desk, {}))).not.toContain("Because");
  expect(await csv(organizer)).toMatch(/'=Müller.*154\.00.*vegan,Coeliac/);
  await expectRefusal("forbidden", () => exportTable(desk, "catering", {}));
});

test("lists: catering, participants, talks without a presenter, the unpaid; and the next edition", async () => {
  const { organizer, attendee, dinner, accepted, person, conference } = await feeConference({
    payment: { holdDays: null },
  });
  const host = await attendee({
    diet: "vegan",
    isListed: true,
    companions: [{ name: "Kim", diet: "halal" }],
    extras: { [dinner]: 1 },
  });
  await recordPayment(organizer, (await attendee()).id, { amount: 121, method: "cash" });
  expect((await getCatering(organizer)).meals).toMatchObject([
    { total: 3, diets: { any: 1, vegan: 1, halal: 1 } },
    { name: "Dinner", total: 1, diets: { vegan: 1, halal: 0 } },
  ]);
  expect(await listParticipants(organizer)).toMatchObject([{ familyName: host.person.familyName }]);
  const covered = await accepted({ authors: [host.person] });
  await db().authorship.updateMany({ where: { submissionId: covered.id }, data: { isPresenter: false } });
  await accepted({ title: "Orphan", authors: [await person(), host.person] });
  expect(await listTalksWithoutPresenter(organizer)).toMatchObject([{ title: "Orphan" }]);
  expect(await registrationManifest.audiences.find(({ key }) => key === "unpaid").recipients(organizer)).toMatchObject([
    { values: { amount: "€174.00" } },
  ]);

  const toId = (await makeConference()).conference.id;
  await transact((tx) => copyRegistrationSettings(tx, { fromId: conference.id, toId, days: 365 }));
  const copied = await db().registrationSettings.findUnique({
    where: { conferenceId: toId },
    include: { extras: true },
  });
  expect(copied).toMatchObject({ lastInvoice: 0, issuerName: "Test Society", extras: [{ name: "Dinner" }] });
  expect(copied.invoicePrefix).not.toBe("T-");
});

test("the desk counts everyone whom it lists as expected, paid or not", async () => {
  const { organizer, attendee } = await feeConference();
  const [first] = [await attendee(), await attendee()];
  await checkIn(organizer, first.ticket);
  expect(await getDesk(organizer, {})).toMatchObject({ arrived: 1, expected: 2, cards: [{ status: "held" }] });
});

test("a secretary's address takes a second person, and a cancelled attendee gets a seat again", async () => {
  const { enter, regular, conference, organizer } = await feeConference();
  const visitor = await enter(ANONYMOUS);
  const send = (givenName, familyName) =>
    registerNewcomer(visitor, {
      givenName,
      familyName,
      email: "office@example.org",
      categoryId: regular,
      billingAddress: "Here",
    });
  const rows = () =>
    db().registration.findMany({
      where: { conferenceId: conference.id },
      include: { person: true },
      orderBy: { id: "asc" },
    });
  await send("Ana", "Ruiz");
  await send("Bo", "Li");
  const [ana, bo] = await rows();
  expect([ana, bo]).toMatchObject([{ status: "held" }, { status: "held", person: { familyName: "Li", email: null } }]);
  const mails = await leavingTo(ana);
  expect(mails.map(({ recipient, body }) => `${recipient} ${body.split(",")[0]}`)).toEqual([
    "office@example.org Dear Ana Ruiz",
    "office@example.org Dear Bo Li",
  ]);
  expect(await getOwnRegistration(visitor, /token=(\S+)/.exec(mails[1].body)[1])).toMatchObject({ name: "Bo Li" });

  await cancelRegistration(organizer, bo.id, {});
  await send("Bo", "Li");
  expect(await rows()).toMatchObject([{ status: "held" }, { status: "held" }]);

  // With money in it, only the link's holder may renew it, and the mail says that there is no seat yet.
  await recordPayment(organizer, ana.id, { amount: 121, method: "cash" });
  await cancelRegistration(organizer, ana.id, {});
  await send("Ana", "Ruiz");
  expect((await rows())[0].status).toBe("cancelled");
  expect((await leavingTo(ana)).at(-1).body).toContain("you have no seat yet");
});

test("typing another person's name into one's own form is questioned", async () => {
  const one = await (await feeConference()).attendee({ givenName: "Sol", familyName: "Secretary" });
  expect(await agreeTo((asked) => one.send({ givenName: "Bo", familyName: "Li", ...asked }))).toContain(
    "does not register a second person",
  );
});

test("registration is never open with fees and no way to pay", async () => {
  const { member, conference } = await makeConference({ registrationOpen: true });
  const { scope } = await member(["organizer"]);
  const isOpen = async () => (await db().conference.findUnique({ where: { id: conference.id } })).registrationOpen;
  expect(
    await agreeTo((input) => saveEntry(scope, "categories", null, input), { name: "Regular", price: 10 }),
  ).toContain("will be closed");
  expect(await isOpen()).toBe(false);
  expect((await registrationManifest.attention(scope)).map(({ label }) => label.key)).toContain(
    "registration.attention.noWayToPay",
  );
  await saveSettings(scope, "payment", { takesCards: true, key: "sk_test_1", webhookSecret: "whsec_1" });
  await expect(setRegistrationOpen(scope, true)).rejects.toThrow("no way to pay");
  await expect(saveSettings(scope, "payment", { bankDetails: "DE89 3704 0044 0532 0130 01" })).rejects.toMatchObject({
    fields: { bankDetails: {} },
  });
  await saveSettings(scope, "payment", { takesAtDesk: true });
  await setRegistrationOpen(scope, true);
  expect(await isOpen()).toBe(true);
});

test("unpaid early registrations move to the regular price, one or all", async () => {
  const { organizer, attendee, dinner, expectSound } = await feeConference();
  await saveSettings(organizer, "prices", { currency: "EUR", earlyUntil: day(0) });
  const people = [await attendee({ extras: { [dinner]: 1 } }), await attendee(), await attendee()];
  await recordPayment(organizer, people[2].id, { amount: 100, method: "cash" });
  await expectRefusal("conflict", () => endEarlyPrices(organizer));
  await changePrice(organizer, people[0].id, { tier: "late" });
  await saveSettings(organizer, "prices", { currency: "EUR", earlyUntil: day(-1) });
  expect(await endEarlyPrices(organizer)).toBe(1);
  expect(await Promise.all(people.map(async (one) => (await one.now()).charged))).toEqual([18300, 12100, 10000]);
  expect((await leavingTo(people[1])).at(-1).body).toContain("Still to pay: €121.00");
  await expectSound();
});
