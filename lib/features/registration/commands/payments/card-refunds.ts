import { invalidField, notPossible, Refusal } from "@/lib/core/errors/refusal";
import { formatLocale, pickLocale } from "@/lib/core/i18n/locales";
import { formatMoney, sum } from "@/lib/core/money/money";
import { cardPaymentsOf, heldOf } from "@/lib/features/registration/internal/payments/cards";
import {
  accountOf,
  isStripeError,
  stripeClient,
  toStripeAmount,
} from "@/lib/features/registration/internal/payments/stripe";
import { hasFailed } from "@/lib/features/registration/internal/payments/stripe-news";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import type { Billing } from "@/lib/features/registration/schema/rows";
import type { Scope } from "@/lib/platform/access/scope";
import type { CardPayment, RegistrationSettings } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import { withRegistrationLock } from "../lock";
import { applyCardNews } from "./card-news";

/** After any other failure the refund may have been made, so its key must stay. */
const REFUSED = [400, 401, 402, 403, 404];

async function sendBack(settings: RegistrationSettings, payment: CardPayment, amount: number): Promise<void> {
  const { id, refunded, refusedRefunds } = payment;
  const account = accountOf(settings, payment);
  if (!account) throw notPossible("registration.refusals.noCardKeys");
  const refusal = async (cause: string, isFinal: boolean): Promise<Refusal> => {
    if (isFinal)
      await db().cardPayment.updateMany({
        where: { id, refusedRefunds },
        data: { refusedRefunds: refusedRefunds + 1 },
      });
    return notPossible(isFinal ? "registration.refusals.stripeSaid" : "registration.refusals.refundUnknown", { cause });
  };

  const refund = await (await stripeClient(account)).refunds
    .create(
      { payment_intent: payment.paymentIntentId ?? "", amount: toStripeAmount(amount, settings.currency) },
      {
        idempotencyKey: `refund after ${refunded} ${id} ${amount}${refusedRefunds ? ` attempt ${refusedRefunds + 1}` : ""}`,
      },
    )
    .catch(async (error: unknown) => {
      throw isStripeError(error) ? await refusal(error.message, REFUSED.includes(error.statusCode ?? 0)) : error;
    });
  if (hasFailed(refund)) throw await refusal(refund.failure_reason ?? refund.status ?? "", true);
}

/** Sends money back to the cards it came from, the latest first. The caller has checked the actor and the billing. */
export async function refundToCard(scope: Scope, billing: Billing, amount: number): Promise<void> {
  const settings = await readRegistrationSettings(scope.conference.id);
  const payments = await db().cardPayment.findMany({
    where: { ...cardPaymentsOf(billing), received: { gt: 0 } },
    orderBy: { id: "desc" },
  });
  const refundable = (payment: CardPayment): number => Math.max(0, heldOf(payment));
  if (amount > sum(payments.map(refundable))) throw invalidField("amount", "registration.refusals.moreThanCard");

  let left = amount;
  for (const payment of payments) {
    const part = Math.min(left, refundable(payment));
    if (part === 0) continue;
    await sendBack(settings, payment, part).catch((error: unknown) => {
      if (left === amount || !(error instanceof Refusal)) throw error;
      const done = formatMoney(amount - left, settings.currency, formatLocale(pickLocale(scope.conference.locale)));
      throw notPossible("registration.refusals.partlyRefunded", {
        done,
        cause: String(error.reason.values?.cause ?? ""),
      });
    });
    await withRegistrationLock(scope, (locked) =>
      applyCardNews(locked, payment.id, { refunded: payment.refunded + part }),
    );
    left -= part;
  }
}
