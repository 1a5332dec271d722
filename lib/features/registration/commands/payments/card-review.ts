// Asks Stripe about the payments of which no webhook has told.

import { addMinutes } from "@/lib/core/time/wall-clock";
import { accountOf } from "@/lib/features/registration/internal/payments/stripe";
import { askAboutSession } from "@/lib/features/registration/internal/payments/stripe-news";
import { readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import type { CardPayment, Conference } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import { log } from "@/lib/platform/settings/log";
import { applyStripeNews } from "./card-news";
import { SESSION_MINUTES } from "./checkout";

const PATIENCE_DAYS = 30;
/** By then an organizer may have entered the payment by hand. */
const OPEN_DAYS = 3;

const inMinutes = (minutes: number): Date => addMinutes(new Date(), minutes);
const daysAgo = (days: number): Date => inMinutes(-days * 24 * 60);

async function review(payment: CardPayment, conference: Conference): Promise<void> {
  const { id, state, sessionId } = payment;
  const account = accountOf(await readRegistrationSettings(conference.id), payment);
  const news = account && sessionId ? await askAboutSession(account, sessionId).catch(() => null) : null;
  if (news === "expired") await db().cardPayment.deleteMany({ where: { id, state: "open" } });
  else if (news && news !== "open" && news.state !== state) {
    await applyStripeNews(conference, id, news);
    if (state === "open")
      await db().registrationSettings.update({ where: { conferenceId: conference.id }, data: { missedWebhook: true } });
  } else if (state === "pending" && payment.expiresAt < daysAgo(PATIENCE_DAYS))
    await applyStripeNews(conference, id, { state: "failed", currency: null });
}

/** It also clears test payments away. */
export async function reviewCardPayments(): Promise<void> {
  await db().cardPayment.deleteMany({ where: { isTest: true, expiresAt: { lt: daysAgo(1) } } });
  const open = {
    state: "open" as const,
    sessionId: { not: null },
    expiresAt: { gt: daysAgo(OPEN_DAYS), lt: inMinutes(SESSION_MINUTES - 10) },
  };
  const payments = await db().cardPayment.findMany({
    where: { isTest: false, OR: [{ state: "pending" }, open] },
    include: { registration: { select: { conference: true } } },
  });
  for (const payment of payments)
    await review(payment, payment.registration.conference).catch((err: unknown) =>
      log().error({ err }, "could not review a card payment"),
    );
}
