import { afterAll, beforeAll, expect, test } from "vitest";
import { startCheckout } from "@/lib/features/registration/commands/payments/cards";
import { recordRefund } from "@/lib/features/registration/commands/payments/manual";
import { receiveStripeEvent } from "@/lib/features/registration/commands/payments/webhook";
import { takeTeamStep } from "@/lib/features/registration/commands/steps";
import { getRegistrationSettings } from "@/lib/features/registration/queries/settings";
import { db } from "@/lib/platform/db/client";
import { applySettings } from "@/lib/platform/settings/settings";
import { withFreshDatabase } from "../../support/database";
import { expectRefusal } from "../../support/factories";
import { signed, startStripe } from "../../support/stripe-stand-in";
import { feeConference, runOutOfTime } from "./support";

withFreshDatabase();

const OPERATOR = "whsec_operator";
let stripe: Awaited<ReturnType<typeof startStripe>>;
beforeAll(async () => {
  stripe = await startStripe();
  applySettings({ STRIPE_API_URL: stripe.url, STRIPE_SECRET_KEY: "sk_test_operator", STRIPE_WEBHOOK_SECRET: OPERATOR });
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
    headers: { authorization: "Bearer sk_test_operator" },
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
  const own = await feeConference({ payment: { key: "sk_test_own", webhookSecret: "whsec_own" } });
  const { slug } = own.conference;
  expect(
    JSON.stringify([
      await db().registrationSettings.findMany(),
      await db().auditEntry.findMany({ omit: { id: true } }),
    ]),
  ).not.toMatch(/sk_test|whsec/);
  expect(await getRegistrationSettings(own.organizer)).toMatchObject({ cardKeys: "own" });
  const [ours, theirs] = [await own.attendee(), await (await feeConference()).attendee()];
  for (const { scope } of [ours, theirs])
    await deliver(await stripe.pay(await startCheckout(scope)), "whsec_own", slug);
  expect([await ours.now(), await theirs.now()]).toMatchObject([{ paid: 12100 }, { paid: 0 }]);

  const revoked = await feeConference({ payment: { key: "sk_test_revoked", webhookSecret: "whsec_own" } });
  await expectRefusal("conflict", async () => startCheckout((await revoked.attendee()).scope));
});
