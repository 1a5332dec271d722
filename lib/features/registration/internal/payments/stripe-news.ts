// What Stripe says of a payment, in an event or when it is asked.

import type Stripe from "stripe";
import { sum } from "@/lib/core/money/money";
import type { CardPayment } from "@/lib/platform/db/client";
import type { StripeAccount } from "./stripe";
import { isLasting, stripeClient } from "./stripe";

export const TOTALS = ["received", "refunded", "refundsFailed", "disputed", "disputesWon"] as const;
export type Totals = Partial<Pick<CardPayment, (typeof TOTALS)[number]>>;

/** Its totals only grow, so news may come twice, or in any order. */
export type CardNews = Totals & { state?: "pending" | "failed"; paymentIntentId?: string | null };

/** With `asks`, the event is only a hint that the payment's refunds or disputes have changed. */
export type StripeNews = CardNews & { paymentId?: string; currency: string | null; asks?: "refunds" | "disputes" };

export const WEBHOOK_EVENTS = [
  "checkout.session.completed",
  "checkout.session.async_payment_succeeded",
  "checkout.session.async_payment_failed",
  "charge.refunded",
  "refund.failed",
  "refund.updated",
  "charge.dispute.funds_withdrawn",
  "charge.dispute.closed",
];

const idOf = (intent: string | { id: string } | null): string | null =>
  typeof intent === "string" ? intent : (intent?.id ?? null);
const amountOf = (items: { amount: number }[]): number => sum(items.map(({ amount }) => amount));

export const hasFailed = ({ status }: Stripe.Refund): boolean => status === "failed" || status === "canceled";

/** An inquiry moves no money. */
const disputeTotals = (disputes: Stripe.Dispute[]): Totals => ({
  disputed: amountOf(disputes.filter(({ status }) => !status.startsWith("warning_") && status !== "prevented")),
  disputesWon: amountOf(disputes.filter(({ status }) => status === "won")),
});

/** A session paid by direct debit completes days before its money comes. */
function sessionNews(session: Stripe.Checkout.Session, isFailed: boolean): StripeNews {
  const { payment_status, amount_total, currency, metadata, payment_intent } = session;
  const outcome: CardNews =
    payment_status === "paid" ? { received: amount_total ?? 0 } : { state: isFailed ? "failed" : "pending" };
  return { ...outcome, currency, paymentId: metadata?.plenumPayment, paymentIntentId: idOf(payment_intent) };
}

export function newsIn(event: Stripe.Event): StripeNews | null {
  switch (event.type) {
    case "checkout.session.completed":
    case "checkout.session.async_payment_succeeded":
    case "checkout.session.async_payment_failed":
      return sessionNews(event.data.object, event.type.endsWith("failed"));
    case "charge.refunded": {
      const {
        amount_captured: received,
        amount_refunded: refunded,
        currency,
        metadata,
        payment_intent,
      } = event.data.object;
      return {
        received,
        refunded,
        currency,
        paymentId: metadata.plenumPayment,
        paymentIntentId: idOf(payment_intent),
        asks: "refunds",
      };
    }
    case "refund.failed":
    case "refund.updated":
    case "charge.refund.updated": {
      const refund = event.data.object;
      const failed = hasFailed(refund) && { refunded: refund.amount, refundsFailed: refund.amount };
      return { ...failed, currency: refund.currency, paymentIntentId: idOf(refund.payment_intent), asks: "refunds" };
    }
    case "charge.dispute.created":
    case "charge.dispute.funds_withdrawn":
    case "charge.dispute.funds_reinstated":
    case "charge.dispute.closed": {
      const dispute = event.data.object;
      return {
        ...disputeTotals([dispute]),
        currency: dispute.currency,
        paymentIntentId: idOf(dispute.payment_intent),
        asks: "disputes",
      };
    }
    default:
      return null;
  }
}

/** A key that may not list them leaves the event's own figures. Any other failure makes Stripe send the event again. */
export async function withListedTotals(account: StripeAccount, news: StripeNews): Promise<StripeNews> {
  if (!news.asks || !news.paymentIntentId) return news;
  const [client, query] = [await stripeClient(account), { payment_intent: news.paymentIntentId, limit: 100 }];
  try {
    if (news.asks === "disputes") return { ...news, ...disputeTotals((await client.disputes.list(query)).data) };
    const { data } = await client.refunds.list(query);
    return { ...news, refunded: amountOf(data), refundsFailed: amountOf(data.filter(hasFailed)) };
  } catch (error) {
    if (isLasting(error)) return news;
    throw error;
  }
}

/** Only its status if the payer has not finished. */
export async function askAboutSession(
  account: StripeAccount,
  sessionId: string,
): Promise<StripeNews | "open" | "expired"> {
  const session = await (await stripeClient(account)).checkout.sessions.retrieve(sessionId, {
    expand: ["payment_intent"],
  });
  if (session.status !== "complete") return session.status === "expired" ? "expired" : "open";
  const status = typeof session.payment_intent === "string" ? null : session.payment_intent?.status;
  return sessionNews(session, status === "requires_payment_method" || status === "canceled");
}
