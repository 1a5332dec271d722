import type { Billing, RegistrationSettings } from "@/lib/features/registration/schema/rows";
import type { CardPayment, Prisma } from "@/lib/platform/db/client";
import { stripeAccount } from "./stripe";

export function cardMode(settings: RegistrationSettings): "live" | "test" | null {
  const account = settings.takesCards ? stripeAccount(settings) : null;
  return account && (account.isTest ? "test" : "live");
}

export function canBePaid(settings: RegistrationSettings): boolean {
  return Boolean(settings.bankDetails || settings.paymentLink || settings.takesAtDesk) || cardMode(settings) === "live";
}

export function cardPaymentsOf({ group, rows }: Billing): Prisma.CardPaymentWhereInput {
  const followed = { groupId: null, registrationId: { in: rows.map(({ id }) => id) } };
  return group ? { OR: [followed, { groupId: group.id }] } : followed;
}

/** What Stripe still holds of a payment, and could refund. */
export const heldOf = (payment: CardPayment): number =>
  payment.received - payment.refunded + payment.refundsFailed - payment.disputed + payment.disputesWon;

/** What the ledger holds of it. */
export const bookedOf = (payment: CardPayment): number => heldOf(payment) + payment.unbooked;
