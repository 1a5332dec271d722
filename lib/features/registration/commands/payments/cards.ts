import Stripe from "stripe";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { addMinutes } from "@/lib/core/time/wall-clock";
import { requireOwnRow } from "@/lib/features/registration/internal/own-registration";
import { isPayable } from "@/lib/features/registration/internal/payments/cards";
import {
  chargeable,
  operatorAccount,
  ownAccount,
  stripeAccount,
  stripeClient,
  toStripeAmount,
} from "@/lib/features/registration/internal/payments/stripe";
import { readRegistrationRow, readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import type { LockedRegistrations, RegistrationSettings } from "@/lib/features/registration/schema/rows";
import { assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { type CardPayment, db } from "@/lib/platform/db/client";
import { log } from "@/lib/platform/settings/log";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { applyChange } from "../apply-change";
import { withRegistrationLock } from "../lock";

/** Stripe allows 30 minutes to 24 hours. Short, so that little can be paid after a hold has ended. */
const SESSION_MINUTES = 35;

/** Returns the address of Stripe's page. Only the webhook records a payment. */
export async function startCheckout(scope: Scope, token?: string | null): Promise<string> {
  const { id } = await requireOwnRow(scope, token);
  assertAllowed(isNotArchived(scope));
  const { row, payment, account, currency } = await withRegistrationLock(
    scope,
    async ({ tx, settings, conference }) => {
      const row = await readRegistrationRow(tx, conference.id, id);
      const account = stripeAccount(settings);
      if (!account || !settings.takesCards || !isPayable(row)) throw notPossible("registration.refusals.notNow");
      const terms = {
        registrationId: id,
        amount: chargeable(row.balance, settings.currency),
        byOperator: account.byOperator,
      };
      // A second click gets the same session, which can be paid only once.
      const payment =
        (await tx.cardPayment.findFirst({
          where: { ...terms, received: 0, expiresAt: { gt: addMinutes(new Date(), 2) } },
        })) ??
        (await tx.cardPayment.create({ data: { ...terms, expiresAt: addMinutes(new Date(), SESSION_MINUTES) } }));
      return { row, payment, account, currency: settings.currency };
    },
  );
  if (payment.url) return payment.url;

  const back = (more: Record<string, string>): string =>
    absoluteUrl(`/c/${scope.conference.slug}/register?${new URLSearchParams({ ...(token && { token }), ...more })}`);
  const metadata = { plenumPayment: payment.id, reference: row.reference };
  const price_data = {
    currency: currency.toLowerCase(),
    unit_amount: toStripeAmount(payment.amount, currency),
    product_data: { name: `${scope.conference.name} (${row.reference})` },
  };
  try {
    const { id: sessionId, url } = await stripeClient(account).checkout.sessions.create(
      {
        mode: "payment",
        line_items: [{ quantity: 1, price_data }],
        customer_email: row.person.email ?? undefined,
        metadata,
        payment_intent_data: { metadata },
        adaptive_pricing: { enabled: false },
        expires_at: Math.floor(payment.expiresAt.getTime() / 1000),
        success_url: back({ card: "sent" }),
        cancel_url: back({}),
      },
      { idempotencyKey: payment.id },
    );
    if (!url) throw new Error("Stripe gave no address");
    await db().cardPayment.update({ where: { id: payment.id }, data: { sessionId, url } });
    return url;
  } catch (err) {
    log().warn({ cause: err instanceof Error ? err.message : "" }, "could not start a card payment");
    // Stripe would answer the same key with the same failure.
    await db().cardPayment.updateMany({ where: { id: payment.id, url: null }, data: { expiresAt: new Date() } });
    throw notPossible("registration.refusals.cardsDown");
  }
}

/** Running totals, which only grow. So news may come twice, or in any order. */
export type CardTotals = { received: number; refunded: number; paymentIntentId: string | null };

export async function applyCardTotals(
  locked: LockedRegistrations,
  paymentId: string,
  totals: CardTotals,
): Promise<void> {
  const { tx, conference } = locked;
  const known = await tx.cardPayment.findUniqueOrThrow({ where: { id: paymentId } });
  const received = Math.max(known.received, totals.received);
  const refunded = Math.min(received, Math.max(known.refunded, totals.refunded));
  const paymentIntentId = known.paymentIntentId ?? totals.paymentIntentId;
  await tx.cardPayment.update({ where: { id: paymentId }, data: { received, refunded, paymentIntentId } });
  let row = await readRegistrationRow(tx, conference.id, known.registrationId);
  for (const amount of [received - known.received, known.refunded - refunded].filter(Boolean)) {
    row = await applyChange(locked, row, { movement: { amount, method: "card", note: paymentIntentId ?? "" } });
    await logChange(tx, locked, amount > 0 ? "registration.audit.paid" : "registration.audit.refunded", {
      subject: fullName(row.person),
    });
  }
}

async function sendBack(
  settings: RegistrationSettings,
  payment: CardPayment,
  amount: number,
  key: string,
): Promise<void> {
  const account = payment.byOperator ? operatorAccount() : ownAccount(settings);
  if (!account) throw notPossible("registration.refusals.cardsDown");
  try {
    const refund = await stripeClient(account).refunds.create(
      { payment_intent: payment.paymentIntentId ?? "", amount: toStripeAmount(amount, settings.currency) },
      { idempotencyKey: `${key} ${payment.id} ${amount}` },
    );
    if (refund.status === "failed" || refund.status === "canceled")
      throw notPossible("registration.refusals.stripeSaid", { cause: refund.failure_reason ?? refund.status });
  } catch (error) {
    if (!(error instanceof Stripe.errors.StripeError)) throw error;
    throw notPossible("registration.refusals.stripeSaid", { cause: error.message });
  }
}

/** Sends money back to the cards it came from, the latest first. The caller has checked the actor and the row. */
export async function refundToCard(scope: Scope, registrationId: string, amount: number): Promise<void> {
  const settings = await readRegistrationSettings(scope.conference.id);
  const payments = await db().cardPayment.findMany({
    where: { registrationId, received: { gt: 0 } },
    orderBy: { id: "desc" },
  });
  if (amount > payments.reduce((left, { received, refunded }) => left + received - refunded, 0))
    throw invalidField("amount", "registration.refusals.moreThanCard");
  let left = amount;
  for (const payment of payments) {
    const part = Math.min(left, payment.received - payment.refunded);
    if (part === 0) continue;
    await sendBack(settings, payment, part, `refund after ${payment.refunded}`);
    await withRegistrationLock(scope, (locked) =>
      applyCardTotals(locked, payment.id, { ...payment, refunded: payment.refunded + part }),
    );
    left -= part;
  }
}
