// Payments and refunds that someone enters by hand, for a registration or a group.
import { z } from "zod";
import { day, line, orNull, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { MAX_AMOUNT, sum } from "@/lib/core/money/money";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { bookedOf, cardPaymentsOf } from "@/lib/features/registration/internal/payments/cards";
import type { Movement } from "@/lib/features/registration/internal/settling";
import { mayWorkDesk } from "@/lib/features/registration/policy";
import { readBilling, readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { payerName, sumsOf } from "@/lib/features/registration/schema/billing";
import { amountIn } from "@/lib/features/registration/schema/input";
import type { Billing, LockedRegistrations } from "@/lib/features/registration/schema/rows";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { PaymentMethod, Tx } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import { applyToBilling } from "../apply-change";
import type { Asking } from "../asking";
import { askFirst } from "../asking";
import { withRegistrationLock } from "../lock";
import { refundToCard } from "./card-refunds";

export const DESK_METHODS = ["cash", "terminal"] as const;
export const PAYMENT_METHODS = ["transfer", ...DESK_METHODS, "link"] as const;
export const REFUND_METHODS = [...PAYMENT_METHODS, "card"] as const;

type Entered = Movement & { paidBefore: number | null };
type Account = Awaited<ReturnType<typeof readBilling>>;

async function readMovement(scope: Scope, methods: readonly PaymentMethod[], input: unknown): Promise<Entered> {
  const { currency } = await readRegistrationSettings(scope.conference.id);
  const shape = {
    amount: amountIn(currency, 1),
    method: z.enum(methods),
    day: orNull(day),
    note: line(300),
    paidBefore: orNull(version),
  };
  const given = parseInput(z.object(shape), input);
  return { ...given, day: given.day ?? undefined };
}

/** The form names the sum that it saw, so that a double click, or a second desk, does not count the money twice. */
function refuseIfMoved({ billing, named }: Account, paidBefore: number | null): void {
  if (paidBefore !== null && paidBefore !== (named ?? sumsOf(billing)).paid)
    throw notPossible("registration.refusals.moneyMoved");
}

export async function bookPayment(
  locked: LockedRegistrations,
  { billing, named }: Account,
  movement: Movement,
): Promise<Billing> {
  if (billing.rows.length === 0) throw notPossible("registration.refusals.emptyGroup");
  if (sumsOf(billing).paid + movement.amount > 10 * MAX_AMOUNT) throw notPossible("registration.refusals.tooDear");
  await logChange(locked.tx, locked, "registration.audit.paid", { subject: payerName(billing) });
  return applyToBilling(locked, billing, { movement }, named?.id);
}

export function mentionExcess({ t, money, mention }: Asking, amount: number, owed: number): void {
  if (amount > Math.max(0, owed))
    mention(t("registration.asking.overpaid", { amount: money(amount), owed: money(Math.max(0, owed)) }));
}

export async function recordPayment(scope: Scope, id: string, input: unknown): Promise<void> {
  assertAllowed(mayWorkDesk(scope));
  const { paidBefore, ...movement } = await readMovement(
    scope,
    mayOrganize(scope).ok ? PAYMENT_METHODS : DESK_METHODS,
    input,
  );
  await withRegistrationLock(scope, (held) =>
    askFirst(held, input, async (locked, asking) => {
      const account = await readBilling(locked.tx, scope.conference.id, id);
      refuseIfMoved(account, paidBefore);
      mentionExcess(asking, movement.amount, sumsOf(account.billing).balance);
      if (account.billing.rows.some((row) => row.paymentPending))
        asking.mention(asking.t("registration.asking.alsoPending"));
      await bookPayment(locked, account, movement);
    }),
  );
}

export async function recordRefund(scope: Scope, id: string, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const { paidBefore, ...movement } = await readMovement(scope, REFUND_METHODS, input);
  const readChecked = async (tx: Tx): Promise<Billing> => {
    const account = await readBilling(tx, scope.conference.id, id);
    refuseIfMoved(account, paidBefore);
    if (movement.amount > sumsOf(account.billing).paid)
      throw invalidField("amount", "registration.refusals.moreThanPaid");
    return account.billing;
  };
  if (movement.method === "card") return refundToCard(scope, await readChecked(db()), movement.amount);

  await withRegistrationLock(scope, async (locked) => {
    const billing = await readChecked(locked.tx);
    // Otherwise a later refund in Stripe's dashboard could give it back again. A card that takes no refund is the exception.
    const cards = await locked.tx.cardPayment.findMany({
      where: { ...cardPaymentsOf(billing), refundsFailed: 0, refusedRefunds: 0 },
    });
    if (movement.amount > sumsOf(billing).paid - sum(cards.map(bookedOf)))
      throw invalidField("method", "registration.refusals.backToCard");
    await logChange(locked.tx, scope, "registration.audit.refunded", { subject: payerName(billing) });
    await applyToBilling(locked, billing, { movement: { ...movement, amount: -movement.amount } });
  });
}
