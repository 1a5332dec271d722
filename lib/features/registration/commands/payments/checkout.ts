// Sends a payer to Stripe's page. Only news from Stripe records a payment.

import type Stripe from "stripe";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { cleanLine } from "@/lib/core/text/clean";
import { contentHash } from "@/lib/core/text/content-hash";
import { addMinutes } from "@/lib/core/time/wall-clock";
import { findGroupOfToken, groupPath, requireOwnRow } from "@/lib/features/registration/internal/own-registration";
import type { StripeAccount } from "@/lib/features/registration/internal/payments/stripe";
import {
  chargeable,
  isLasting,
  stripeAccount,
  stripeClient,
  toStripeAmount,
} from "@/lib/features/registration/internal/payments/stripe";
import { readBilling } from "@/lib/features/registration/queries/rows";
import {
  headOf,
  isPayable,
  keeperOf,
  payableAmount,
  payerAddresseeOf,
} from "@/lib/features/registration/schema/billing";
import type { Billing, LockedRegistrations } from "@/lib/features/registration/schema/rows";
import { assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { CardPayment } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import { log } from "@/lib/platform/settings/log";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { withRegistrationLock } from "../lock";

/** Stripe allows 30 minutes to 24 hours. Short, so that little can be paid after a hold has ended. */
export const SESSION_MINUTES = 35;

type Checkout = { billing: Billing; payment: CardPayment; account: StripeAccount; currency: string };

async function reserve({ tx, settings, conference }: LockedRegistrations, id: string): Promise<Checkout> {
  const { billing, named } = await readBilling(tx, conference.id, id);
  const account = stripeAccount(settings);
  if (billing.rows.some((row) => row.paymentPending)) throw notPossible("registration.refusals.paymentPending");
  if (!account || !settings.takesCards || !isPayable(billing) || named?.groupId)
    throw notPossible("registration.refusals.notNow");
  const terms = {
    registrationId: orNotFound(keeperOf(billing.rows)).id,
    groupId: billing.group?.id ?? null,
    amount: chargeable(payableAmount(billing), settings.currency),
    byOperator: account.byOperator,
    isTest: account.isTest,
    keyHash: contentHash([account.key, settings.currency]),
  };
  // A second click gets the same session, which can be paid only once.
  const payment =
    (await tx.cardPayment.findFirst({
      where: { ...terms, state: "open", expiresAt: { gt: addMinutes(new Date(), 2) } },
    })) ?? (await tx.cardPayment.create({ data: { ...terms, expiresAt: addMinutes(new Date(), SESSION_MINUTES) } }));
  return { billing, payment, account, currency: settings.currency };
}

async function createSession(
  name: string,
  { billing, payment, account, currency }: Checkout,
  backPath: string,
): Promise<Stripe.Checkout.Session> {
  const { reference } = headOf(billing);
  const metadata = { plenumPayment: payment.id, reference };
  const price_data = {
    currency: currency.toLowerCase(),
    unit_amount: toStripeAmount(payment.amount, currency),
    product_data: { name: `${name} (${reference})` },
  };
  const back = new URL(absoluteUrl(backPath));
  const cancel_url = back.href;
  back.searchParams.set("card", "sent");
  return (await stripeClient(account)).checkout.sessions.create(
    {
      mode: "payment",
      line_items: [{ quantity: 1, price_data }],
      customer_email: payerAddresseeOf(billing).email ?? undefined,
      metadata,
      payment_intent_data: { metadata },
      adaptive_pricing: { enabled: false },
      expires_at: Math.floor(payment.expiresAt.getTime() / 1000),
      success_url: back.href,
      cancel_url,
    },
    { idempotencyKey: payment.id },
  );
}

async function checkOut(scope: Scope, id: string, backPath: string): Promise<string> {
  assertAllowed(isNotArchived(scope));
  const checkout = await withRegistrationLock(scope, (locked) => reserve(locked, id));
  const { payment } = checkout;
  if (payment.url) return payment.url;
  const noteProblem = (cardProblem: string): Promise<unknown> =>
    db().registrationSettings.updateMany({
      where: { conferenceId: scope.conference.id, NOT: { cardProblem } },
      data: { cardProblem },
    });

  try {
    const { id: sessionId, url } = await createSession(scope.conference.name, checkout, backPath);
    if (!url) throw new Error("Stripe gave no address");
    await db().cardPayment.update({ where: { id: payment.id }, data: { sessionId, url } });
    await noteProblem("");
    return url;
  } catch (err) {
    log().warn({ cause: err instanceof Error ? err.message : "" }, "could not start a card payment");
    // Stripe would answer the same key with the same failure.
    await db().cardPayment.updateMany({ where: { id: payment.id, url: null }, data: { expiresAt: new Date() } });
    if (!isLasting(err)) throw notPossible("registration.refusals.cardsDown");
    await noteProblem(cleanLine(err.message).slice(0, 500));
    throw notPossible(
      err.code === "amount_too_small" ? "registration.refusals.tooSmallForCard" : "registration.refusals.cardsRefused",
    );
  }
}

/** Returns the address of Stripe's page. */
export async function startCheckout(scope: Scope, token?: string | null): Promise<string> {
  const { id } = await requireOwnRow(scope, token);
  return checkOut(scope, id, `/c/${scope.conference.slug}/register?${new URLSearchParams(token ? { token } : {})}`);
}

export async function startGroupCheckout(scope: Scope, token: string): Promise<string> {
  const group = orNotFound(await findGroupOfToken(scope, token));
  return checkOut(scope, group.id, groupPath(scope.conference, group));
}
