import type Stripe from "stripe";
import { Refusal } from "@/lib/core/errors/refusal";
import type { StripeAccount } from "@/lib/features/registration/internal/payments/stripe";
import { loadStripe, operatorAccount, ownAccount } from "@/lib/features/registration/internal/payments/stripe";
import { newsIn, withListedTotals } from "@/lib/features/registration/internal/payments/stripe-news";
import { db } from "@/lib/platform/db/client";
import { applyStripeNews } from "./card-news";

export { WEBHOOK_EVENTS } from "@/lib/features/registration/internal/payments/stripe-news";

async function accountAt(slug: string | null): Promise<StripeAccount | null> {
  if (slug === null) return operatorAccount();
  const settings = await db().registrationSettings.findFirst({ where: { conference: { slug } } });
  return settings && ownAccount(settings);
}

async function verified(body: Buffer, signature: string, account: StripeAccount | null): Promise<Stripe.Event> {
  const { webhooks, errors } = await loadStripe();
  try {
    if (account) return webhooks.constructEvent(body, signature, account.webhookSecret);
  } catch (error) {
    if (!(error instanceof errors.StripeSignatureVerificationError)) throw error;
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
  const account = await accountAt(slug);
  const event = await verified(await bodyOf(request), request.headers.get("stripe-signature") ?? "", account);
  const news = newsIn(event);
  // The same Stripe account may sell other things.
  if (!account || !news || !(news.paymentId ?? news.paymentIntentId)) return;
  const payment = await db().cardPayment.findFirst({
    where: {
      ...(news.paymentId ? { id: news.paymentId } : { paymentIntentId: news.paymentIntentId }),
      ...{ byOperator: slug === null, registration: { conference: { slug: slug ?? undefined } } },
    },
    include: { registration: { select: { conference: true } } },
  });
  if (!payment) return;
  await db().registrationSettings.updateMany({
    where: { conferenceId: payment.registration.conference.id, missedWebhook: true },
    data: { missedWebhook: false },
  });

  // Older releases booked test payments, and the refunds of those must still reach the ledger.
  const isTest = payment.isTest || (event.livemode === false && payment.received === 0);
  if (isTest) await db().cardPayment.updateMany({ where: { id: payment.id }, data: { isTest } });
  const checked = isTest ? { ...news, currency: null } : await withListedTotals(account, news);
  await applyStripeNews(payment.registration.conference, payment.id, checked);
}
