import { afterAll, beforeAll, expect, test } from "vitest";
import { cancelOwn } from "@/lib/features/registration/commands/cancelling";
import { cancelMember } from "@/lib/features/registration/commands/groups/members";
import { reviewCardPayments } from "@/lib/features/registration/commands/payments/card-review";
import { startCheckout, startGroupCheckout } from "@/lib/features/registration/commands/payments/checkout";
import { recordPayment, recordRefund } from "@/lib/features/registration/commands/payments/manual";
import { receiveStripeEvent } from "@/lib/features/registration/commands/payments/webhook";
import { saveSettings } from "@/lib/features/registration/commands/settings";
import { takeTeamStep } from "@/lib/features/registration/commands/steps";
import { registrationManifest } from "@/lib/features/registration/manifest";
import { getRegistrationSettings } from "@/lib/features/registration/queries/settings";
import { getOwnRegistration, getRegistration } from "@/lib/features/registration/queries/views";
import { db } from "@/lib/platform/db/client";
import { applySettings } from "@/lib/platform/settings/settings";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { signed, startStripe } from "../../support/stripe-stand-in";
import { feeConference, leavingTo, runOutOfTime } from "./support";

withFreshDatabase();

const OPERATOR = "whsec_operator";
let stripe: Awaited<ReturnType<typeof startStripe>>;
beforeAll(async () => {
  stripe = await startStripe();
  applySettings({ STRIPE_API_URL: stripe.url, STRIPE_SECRET_KEY: "sk_live_operator", STRIPE_WEBHOOK_SECRET: OPERATOR });
});
afterAll(() => stripe.stop());

const deliver = (event, secret = OPERATOR, slug = null, at = undefined) =>
  receiveStripeEvent(slug, new Request("http://localhost/", signed(event, secret, at)));

test.each([
  ["EUR", 12100, 12100],
  ["JPY", 121, 121],
  ["ISK", 12100, 121],
  ["KWD", 121000, 121000],
])("a payment in %s counts once, and only by a signed webhook", async (currency, atStripe, paid) => {
  const { attendee, expectSound } = await feeConference({ currency });
  const one = await attendee();
  const [url, again] = await Promise.all([startCheckout(one.scope), startCheckout(one.scope)]);
  expect(again).toBe(url);
  const event = await stripe.pay(url);
  expect(event.data.object.amount_total).toBe(atStripe);
  await expectRefusal("forbidden", () => deliver(event, "whsec_forged"));
  await expectRefusal("forbidden", () => deliver(event, OPERATOR, null, 1_000_000_000));
  expect(await one.now()).toMatchObject({ status: "held", paid: 0 });
  await Promise.all([deliver(event), deliver(event)]);
  expect(await one.now()).toMatchObject({ status: "confirmed", paid, balance: 0, invoices: [{ number: 1 }] });
  await expectSound();
});

test("refunds go back to the card, and news in any order gives the same ledger", async () => {
  const { attendee, organizer, expectSound } = await feeConference();
  const one = await attendee();
  const url = await startCheckout(one.scope);
  const unpaid = await stripe.pay(url, { later: true });
  await deliver(unpaid);
  expect(await one.now()).toMatchObject({ paid: 0 });
  const paid = await stripe.pay(url);
  // A refund made in Stripe's dashboard, heard of before the payment itself.
  const body = new URLSearchParams({ payment_intent: paid.data.object.payment_intent, amount: "2100" });
  await fetch(`${stripe.url}/v1/refunds`, {
    method: "POST",
    body,
    headers: { authorization: "Bearer sk_live_operator" },
  });
  const early = stripe.events.at(-1);
  await deliver(early);
  await recordRefund(organizer, one.id, { amount: 30, method: "card" });
  for (const event of [stripe.events.at(-1), early, paid, unpaid]) await deliver(event);
  expect(await one.now()).toMatchObject({ paid: 7000 });
  expect(stripe.sessions.at(-1).charge.amount_refunded).toBe(5100);
  await expectRefusal("invalid", () => recordRefund(organizer, one.id, { amount: 71, method: "card" }));
  await expectSound();
});

test("money after the hold has expired is flagged, and takes nobody's seat", async () => {
  const { attendee, organizer, expectSound } = await feeConference({ seats: { capacity: 1 } });
  const [slow, next] = [await attendee(), await attendee()];
  const url = await startCheckout(slow.scope);
  await runOutOfTime(slow);
  await deliver(await stripe.pay(url));
  expect(await slow.now()).toMatchObject({ status: "expired", paid: 12100, paidLate: true });
  await runOutOfTime(next);
  await takeTeamStep(organizer, slow.id, "reinstate");
  expect(await slow.now()).toMatchObject({ status: "confirmed", balance: 0, paidLate: false });
  await expectSound();
});

test("a conference's keys are stored encrypted, and speak only for its own payments", async () => {
  const own = await feeConference({ payment: { key: "sk_live_own", webhookSecret: "whsec_own" } });
  const { slug } = own.conference;
  expect(
    JSON.stringify([
      await db().registrationSettings.findMany(),
      await db().auditEntry.findMany({ omit: { id: true } }),
    ]),
  ).not.toMatch(/sk_live|whsec/);
  expect(await getRegistrationSettings(own.organizer)).toMatchObject({ cardKeys: "own" });
  const [ours, theirs] = [await own.attendee(), await (await feeConference()).attendee()];
  for (const { scope } of [ours, theirs])
    await deliver(await stripe.pay(await startCheckout(scope)), "whsec_own", slug);
  expect([await ours.now(), await theirs.now()]).toMatchObject([{ paid: 12100 }, { paid: 0 }]);

  const revoked = await feeConference({ payment: { key: "sk_live_revoked", webhookSecret: "whsec_own" } });
  await expectRefusal("conflict", async () => startCheckout((await revoked.attendee()).scope));
});

const attention = async (organizer) =>
  (await registrationManifest.attention(organizer)).map(({ label }) =>
    `${label.key.split(".")[2]} ${label.values?.cause ?? ""}`.trim(),
  );

async function paidByCard() {
  const made = await feeConference();
  const one = await made.attendee();
  const url = await startCheckout(one.scope);
  await deliver(await stripe.pay(url));
  return {
    ...made,
    one,
    url,
    refund: (amount, method = "card") => recordRefund(made.organizer, one.id, { amount, method }),
  };
}

test("a test payment is visible as one, and leaves nothing behind", async () => {
  const keys = (key) => ({ holdDays: 7, takesCards: true, bankDetails: "XX00", key, webhookSecret: "whsec_own" });
  const { attendee, organizer, conference, expectSound } = await feeConference({ payment: keys("sk_test_own") });
  const one = await attendee();
  expect(await attention(organizer)).toContain("testMode");
  const url = await startCheckout(one.scope);
  await deliver(await stripe.pay(url), "whsec_own", conference.slug);
  expect(await getOwnRegistration(one.scope)).toMatchObject({
    status: "held",
    paid: 0,
    invoices: [],
    payment: { card: "test", isTested: true },
  });

  const unused = await startCheckout(one.scope);
  await saveSettings(organizer, "payment", keys("sk_live_own"));
  expect(await db().cardPayment.count({ where: { registrationId: one.id } })).toBe(0);
  await deliver(await stripe.pay(unused), "whsec_own", conference.slug);
  expect(await startCheckout(one.scope)).toContain("cs_live");
  await cancelOwn(one.scope);
  await saveSettings(organizer, "prices", { currency: "CHF" });
  await expectSound();
});

test.each(["by webhook", "by asking"])("a direct debit holds the seat until its failure is known %s", async (how) => {
  const { attendee, expectSound } = await feeConference({ seats: { capacity: 1 } });
  const [one, next] = [await attendee(), await attendee()];
  const url = await startCheckout(one.scope);
  const pending = await stripe.pay(url, { later: true });
  await deliver(pending);
  await runOutOfTime(one);
  await reviewCardPayments();
  expect(await getOwnRegistration(one.scope)).toMatchObject({
    status: "held",
    expiresAt: null,
    paymentPending: true,
    payment: null,
  });
  await expect(startCheckout(one.scope)).rejects.toThrow("under way");
  await expectSound();

  const failed = await stripe.failPayment(url);
  await (how === "by webhook" ? deliver(failed) : reviewCardPayments());
  await deliver(pending);
  expect((await leavingTo(one)).filter(({ name }) => name === "paymentFailed")).toHaveLength(1);
  expect(await startCheckout(one.scope)).not.toBe(url);
  await runOutOfTime(one);
  expect(await next.now()).toMatchObject({ status: "offered" });
  await expectSound();
});

test("a payment that no webhook reports is found by asking, and organizers are warned", async () => {
  const { attendee, organizer, expectSound } = await feeConference();
  const [one, idle] = [await attendee(), await attendee()];
  await startCheckout(idle.scope);
  const event = await stripe.pay(await startCheckout(one.scope));
  await db().cardPayment.updateMany({
    where: { registrationId: { in: [one.id, idle.id] } },
    data: { expiresAt: new Date() },
  });
  await reviewCardPayments();
  expect([await one.now(), await idle.now()]).toMatchObject([
    { status: "confirmed" },
    { paid: 0, paymentPending: false },
  ]);
  expect(await attention(organizer)).toContain("missedWebhook");
  await deliver(event);
  expect(await attention(organizer)).not.toContain("missedWebhook");
  await expectSound();
});

test("a refused refund can be tried again at once, and one that fails later reaches the ledger", async () => {
  const { one, url, refund, organizer, expectSound } = await paidByCard();
  await cancelOwn(one.scope);
  stripe.control.refuseRefund = "Insufficient balance";
  await expect(refund(121)).rejects.toThrow("Insufficient balance");
  await refund(121);
  const [refunded, failed] = [stripe.events.at(-1), await stripe.failRefund(url)];
  for (const event of [failed, refunded, failed]) await deliver(event);
  expect((await getRegistration(organizer, one.id)).ledger.slice(-2)).toMatchObject([
    { amount: 12100 },
    { amount: -12100, reason: "refundFailed" },
  ]);
  expect(await attention(organizer)).toContain("refundFailed");
  await refund(21);
  await refund(100, "transfer");
  expect(await one.now()).toMatchObject({ paid: 0 });
  await expectSound();
});

test("a dispute reaches the ledger, also over more than is left, and so does winning it", async () => {
  const { one, url, refund, organizer, expectSound } = await paidByCard();
  await refund(21);
  await deliver(await stripe.dispute(url, "warning_needs_response"));
  expect(await one.now()).toMatchObject({ paid: 10000 });
  const opened = await stripe.dispute(url, "needs_response");
  await deliver(opened);
  expect(await one.now()).toMatchObject({ paid: 0, balance: 12100 });
  expect(await attention(organizer)).toContain("disputed");
  await expectSound();
  for (const event of [await stripe.dispute(url, "won"), opened]) await deliver(event);
  expect(await one.now()).toMatchObject({ paid: 10000 });
  await expectSound();
});

test.each([
  [
    { payment: { key: "sk_live_revoked", webhookSecret: "whsec_own" } },
    0,
    "Trying again will not help",
    "Invalid API Key provided",
  ],
  [{ currency: "KPW" }, 0, "Trying again will not help", "Invalid currency: kpw"],
  [{}, 120.9, "too small", "The total must be at least €0.50"],
])("a lasting refusal is called one, and organizers see its cause: %j", async (settings, paid, words, cause) => {
  const { attendee, organizer } = await feeConference(settings);
  const one = await attendee();
  if (paid) await recordPayment(organizer, one.id, { amount: paid, method: "cash" });
  await expect(startCheckout(one.scope)).rejects.toThrow(words);
  expect(await attention(organizer)).toContain(`cardProblem ${cause}`);
});

test("a group pays by card once, and is refunded for a member", async () => {
  const { group, organizer, expectSound } = await feeConference();
  const ours = await group();
  const [first] = await ours.add({ familyName: "One" }, { familyName: "Two" });
  await deliver(await stripe.pay(await startGroupCheckout(ours.visitor, ours.token)));
  await cancelMember(ours.visitor, ours.token, first.id);
  await recordRefund(organizer, ours.id, { amount: 121, method: "card" });
  expect(await ours.view()).toMatchObject({
    paid: 12100,
    balance: 0,
    members: [{ status: "cancelled" }, { status: "confirmed" }],
  });
  await expectSound();
});
