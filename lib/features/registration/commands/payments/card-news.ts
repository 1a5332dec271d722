// Brings the ledger into line with what Stripe has done.

import type { Notice } from "@/lib/features/registration/internal/notices";
import { notifyPayer } from "@/lib/features/registration/internal/notices";
import { cardPaymentsOf } from "@/lib/features/registration/internal/payments/cards";
import { fromStripeAmount } from "@/lib/features/registration/internal/payments/stripe";
import type { CardNews, StripeNews, Totals } from "@/lib/features/registration/internal/payments/stripe-news";
import { TOTALS } from "@/lib/features/registration/internal/payments/stripe-news";
import type { Movement } from "@/lib/features/registration/internal/settling";
import { readBilling } from "@/lib/features/registration/queries/rows";
import { payerName, sumsOf } from "@/lib/features/registration/schema/billing";
import type { Billing, LockedRegistrations } from "@/lib/features/registration/schema/rows";
import { SYSTEM } from "@/lib/platform/access/actor";
import type { AuditAction } from "@/lib/platform/audit/log";
import { logChange } from "@/lib/platform/audit/log";
import type { CardPayment, CheckoutState, Conference, LedgerReason } from "@/lib/platform/db/client";
import { applyToBilling } from "../apply-change";
import { withRegistrationLock } from "../lock";

type Step = { amount: number; reason?: LedgerReason; audit: AuditAction; notice?: Notice };

/** A refund that had failed before it was heard of moved no money. */
function stepsBetween(known: CardPayment, now: Required<Totals>): Step[] {
  const more = (total: keyof Totals): number => now[total] - known[total];
  const undone = Math.min(more("refunded"), more("refundsFailed"));
  const steps: Step[] = [
    { amount: more("received"), audit: "registration.audit.paid" },
    { amount: undone - more("refunded"), audit: "registration.audit.refunded" },
    {
      amount: more("refundsFailed") - undone,
      reason: "refundFailed",
      audit: "registration.audit.refundFailed",
      notice: "refundFailed",
    },
    { amount: 0 - more("disputed"), reason: "dispute", audit: "registration.audit.disputed", notice: "disputed" },
    { amount: more("disputesWon"), reason: "disputeWon", audit: "registration.audit.disputeWon" },
  ];
  return steps.filter(({ amount }) => amount !== 0);
}

function stateAfter({ state }: CardPayment, news: CardNews): CheckoutState {
  if (news.received || state === "paid") return "paid";
  return state === "failed" ? state : (news.state ?? state);
}

/** Keeps the seats while any payment is under way. */
async function notePending(locked: LockedRegistrations, billing: Billing): Promise<Billing> {
  const where = { ...cardPaymentsOf(billing), state: "pending" as const, isTest: false };
  const paymentPending = (await locked.tx.cardPayment.count({ where })) > 0;
  return billing.rows.some((row) => row.paymentPending !== paymentPending)
    ? applyToBilling(locked, billing, { paymentPending })
    : billing;
}

/** `news` is in Plenum's minor units. */
export async function applyCardNews(locked: LockedRegistrations, id: string, news: CardNews): Promise<void> {
  const { tx, conference } = locked;
  const known = await tx.cardPayment.findUnique({ where: { id } });
  if (!known) return;
  const state = stateAfter(known, news);
  const paymentIntentId = known.paymentIntentId ?? news.paymentIntentId ?? null;
  if (known.isTest) return void (await tx.cardPayment.update({ where: { id }, data: { state } }));

  const grown = (total: keyof Totals): number => Math.max(known[total], news[total] ?? 0);
  // A dispute can be heard of first, and then shows that the payment was made.
  const received = grown("received") || (grown("disputed") > 0 ? known.amount : 0);
  const refundsFailed = grown("refundsFailed");
  const refunded = Math.min(received + refundsFailed, grown("refunded"));
  const totals = { received, refunded, refundsFailed, disputed: grown("disputed"), disputesWon: grown("disputesWon") };

  let { billing } = await readBilling(tx, conference.id, known.groupId ?? known.registrationId);
  let { unbooked } = known;
  for (const { reason, audit, notice, ...step } of stepsBetween(known, totals)) {
    // A ledger cannot give back more than it got. The rest is noted, and set against what Stripe returns later.
    const amount = step.amount < 0 ? Math.max(step.amount, -sumsOf(billing).paid) : Math.max(0, step.amount - unbooked);
    unbooked += amount - step.amount;
    await logChange(tx, locked, audit, { subject: payerName(billing) });
    if (amount === 0) continue;
    const movement: Movement = { amount, method: "card", note: paymentIntentId ?? "", reason };
    billing = await applyToBilling(locked, billing, { movement }, known.groupId ? undefined : known.registrationId);
    if (notice) await notifyPayer(locked, billing, notice, { amount: Math.abs(amount) });
  }
  await tx.cardPayment.update({
    where: { id },
    data: { ...totals, unbooked, paymentIntentId, state: received > 0 ? "paid" : state },
  });

  billing = await notePending(locked, billing);
  if (state === "failed" && known.state !== "failed") {
    await logChange(tx, locked, "registration.audit.paymentFailed", { subject: payerName(billing) });
    await notifyPayer(locked, billing, "paymentFailed");
  }
}

export function applyStripeNews(conference: Conference, id: string, news: StripeNews): Promise<void> {
  return withRegistrationLock({ actor: SYSTEM, conference }, (locked) => {
    const { currency } = locked.settings;
    // Failing makes Stripe try again, and show the operator that it failed.
    if (news.currency && news.currency.toUpperCase() !== currency)
      throw new Error(`card payment ${id} came in ${news.currency}`);
    const totals = TOTALS.map((total) => [total, fromStripeAmount(news[total] ?? 0, currency)]);
    return applyCardNews(locked, id, { ...news, ...Object.fromEntries(totals) });
  });
}
