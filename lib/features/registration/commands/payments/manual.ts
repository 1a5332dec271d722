// Payments and refunds that someone enters by hand.

import { z } from "zod";
import { day, line, orNull, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { MAX_AMOUNT, sum } from "@/lib/core/money/money";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { mayWorkDesk } from "@/lib/features/registration/policy";
import { readRegistrationRow, readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { amountIn } from "@/lib/features/registration/schema/input";
import type { RegistrationRow } from "@/lib/features/registration/schema/rows";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import { applyChange, type Movement } from "../apply-change";
import { withLockedRegistration } from "../lock";
import { refundToCard } from "./cards";

export const DESK_METHODS = ["cash", "terminal"] as const;
export const PAYMENT_METHODS = ["transfer", ...DESK_METHODS] as const;
export const REFUND_METHODS = [...PAYMENT_METHODS, "card"] as const;

type Entered = Movement & { paidBefore: number | null };

async function readMovement(scope: Scope, methods: readonly Movement["method"][], input: unknown): Promise<Entered> {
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
function refuseIfMoved(row: RegistrationRow, paidBefore: number | null): void {
  if (paidBefore !== null && paidBefore !== row.paid) throw notPossible("registration.refusals.moneyMoved");
}

export async function recordPayment(scope: Scope, id: string, input: unknown): Promise<void> {
  assertAllowed(mayWorkDesk(scope));
  const { paidBefore, ...movement } = await readMovement(
    scope,
    mayOrganize(scope).ok ? PAYMENT_METHODS : DESK_METHODS,
    input,
  );
  await withLockedRegistration(scope, id, "registration.audit.paid", (locked, row) => {
    refuseIfMoved(row, paidBefore);
    if (row.paid + movement.amount > 10 * MAX_AMOUNT) throw notPossible("registration.refusals.tooDear");
    return applyChange(locked, row, { movement });
  });
}

/** Also how a payment entered by mistake is taken back. */
export async function recordRefund(scope: Scope, id: string, input: unknown): Promise<void> {
  assertAllowed(mayEditConference(scope));
  const { paidBefore, ...movement } = await readMovement(scope, REFUND_METHODS, input);
  if (movement.method === "card") {
    refuseIfMoved(await readRegistrationRow(db(), scope.conference.id, id), paidBefore);
    return refundToCard(scope, id, movement.amount);
  }
  await withLockedRegistration(scope, id, "registration.audit.refunded", async (locked, row) => {
    refuseIfMoved(row, paidBefore);
    if (movement.amount > row.paid) throw invalidField("amount", "registration.refusals.moreThanPaid");
    // Otherwise a later refund in Stripe's dashboard could give back more than was ever paid.
    const cards = await locked.tx.cardPayment.findMany({ where: { registrationId: id } });
    if (movement.amount > row.paid - sum(cards.map(({ received, refunded }) => received - refunded)))
      throw invalidField("method", "registration.refusals.backToCard");
    return applyChange(locked, row, { movement: { ...movement, amount: -movement.amount } });
  });
}
