import Stripe from "stripe";
import { Refusal } from "@/lib/core/errors/refusal";
import {
  fromStripeAmount,
  operatorAccount,
  ownAccount,
  type StripeAccount,
} from "@/lib/features/registration/internal/payments/stripe";
import { SYSTEM } from "@/lib/platform/access/actor";
import { db } from "@/lib/platform/db/client";
import { withRegistrationLock } from "../lock";
import { applyCardTotals, type CardTotals } from "./cards";

export const WEBHOOK_EVENTS = [
  "checkout.session.completed",
  "checkout.session.async_payment_succeeded",
  "charge.refunded",
];

type News = CardTotals & { paymentId: string | undefined; currency: string };

const idOf = (intent: string | { id: string } | null): string | null =>
  typeof intent === "string" ? intent : (intent?.id ?? null);

function newsIn(event: Stripe.Event): News | null {
  if (event.type === "checkout.session.completed" || event.type === "checkout.session.async_payment_succeeded") {
    const { payment_status, amount_total, currency, metadata, payment_intent } = event.data.object;
    // A session paid by direct debit completes days before its money comes.
    if (payment_status !== "paid" || !currency) return null;
    return {
      paymentId: metadata?.plenumPayment,
      currency,
      received: amount_total ?? 0,
      refunded: 0,
      paymentIntentId: idOf(payment_intent),
    };
  }
  if (event.type !== "charge.refunded") return null;
  const { amount_captured, amount_refunded, currency, metadata, payment_intent } = event.data.object;
  return {
    paymentId: metadata.plenumPayment,
    currency,
    received: amount_captured,
    refunded: amount_refunded,
    paymentIntentId: idOf(payment_intent),
  };
}

async function accountAt(slug: string | null): Promise<StripeAccount | null> {
  if (slug === null) return operatorAccount();
  const settings = await db().registrationSettings.findFirst({ where: { conference: { slug } } });
  return settings && ownAccount(settings);
}

function verified(body: Buffer, signature: string, account: StripeAccount | null): Stripe.Event {
  try {
    if (account) return Stripe.webhooks.constructEvent(body, signature, account.webhookSecret);
  } catch (error) {
    if (!(error instanceof Stripe.errors.StripeSignatureVerificationError)) throw error;
  }
  throw new Refusal("forbidden", { key: "registration.refusals.signature" });
}

const LARGEST_EVENT = 2 ** 20;

async function bodyOf(request: Request): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const reader = request.body?.getReader();
  for (let size = 0; size <= LARGEST_EVENT; ) {
    const chunk = (await reader?.read())?.value;
    if (!chunk) return Buffer.concat(chunks);
    chunks.push(chunk);
    size += chunk.length;
  }
  throw new Refusal("invalid", { key: "errors.fileTooBig", values: { max: 1 } });
}

/** `slug` names a conference with keys of its own, which can speak only of its own payments; null is the operator. */
export async function receiveStripeEvent(slug: string | null, request: Request): Promise<void> {
  const news = newsIn(
    verified(await bodyOf(request), request.headers.get("stripe-signature") ?? "", await accountAt(slug)),
  );
  // The same Stripe account may sell other things.
  if (!news?.paymentId) return;
  const payment = await db().cardPayment.findUnique({
    where: { id: news.paymentId, byOperator: slug === null, registration: { conference: { slug: slug ?? undefined } } },
    select: { id: true, registration: { select: { conference: true } } },
  });
  if (!payment) return;
  await withRegistrationLock({ actor: SYSTEM, conference: payment.registration.conference }, (locked) => {
    const { currency } = locked.settings;
    // Failing makes Stripe try again, and show the operator that it failed.
    if (news.currency.toUpperCase() !== currency)
      throw new Error(`card payment ${payment.id} came in ${news.currency}`);
    const [received = 0, refunded = 0] = [news.received, news.refunded].map((amount) =>
      fromStripeAmount(amount, currency),
    );
    return applyCardTotals(locked, payment.id, { received, refunded, paymentIntentId: news.paymentIntentId });
  });
}
