// Payments and refunds that someone enters by hand.

import { z } from "zod";
import { day, line, orNull, version } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { conflict, invalidField } from "@/lib/core/errors/refusal";
import { MAX_AMOUNT, sum } from "@/lib/core/money/money";
import { mayEditConference } from "@/lib/features/conferences/policy";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { db } from "@/lib/platform/db/client";
import { mayWorkDesk } from "../policy";
import { type Row, readRow, readSettings } from "../rows";
import { amountIn } from "../schema";
import { type Movement, settle } from "../settle";
import { withRow } from "../turn";
import { refundToCard } from "./cards";

export const DESK_METHODS = ["cash", "terminal"] as const;
export const PAYMENT_METHODS = ["transfer", ...DESK_METHODS] as const;
export const REFUND_METHODS = [...PAYMENT_METHODS, "card"] as const;

type Entered = Movement & { paidBefore: number | null };

async function readMovement(scope: Scope, methods: readonly Movement["method"][], input: unknown): Promise<Entered> {
  const { currency } = await readSettings(scope.conference.id);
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
function refuseIfMoved(row: Row, paidBefore: number | null): void {
  if (paidBefore !== null && paidBefore !== row.paid) throw conflict("registration.refusals.moneyMoved");
}

export async function recordPayment(scope: Scope, id: string, input: unknown): Promise<void> {
  demand(mayWorkDesk(scope));
  const { paidBefore, ...movement } = await readMovement(
    scope,
    mayOrganize(scope).ok ? PAYMENT_METHODS : DESK_METHODS,
    input,
  );
  await withRow(scope, id, "registration.audit.paid", (books, row) => {
    refuseIfMoved(row, paidBefore);
    if (row.paid + movement.amount > 10 * MAX_AMOUNT) throw conflict("registration.refusals.tooDear");
    return settle(books, row, { movement });
  });
}

/** Also how a payment entered by mistake is taken back. */
export async function recordRefund(scope: Scope, id: string, input: unknown): Promise<void> {
  demand(mayEditConference(scope));
  const { paidBefore, ...movement } = await readMovement(scope, REFUND_METHODS, input);
  if (movement.method === "card") {
    refuseIfMoved(await readRow(db(), scope.conference.id, id), paidBefore);
    return refundToCard(scope, id, movement.amount);
  }
  await withRow(scope, id, "registration.audit.refunded", async (books, row) => {
    refuseIfMoved(row, paidBefore);
    if (movement.amount > row.paid) throw invalidField("amount", "registration.refusals.moreThanPaid");
    // Otherwise a later refund in Stripe's dashboard could give back more than was ever paid.
    const cards = await books.tx.cardPayment.findMany({ where: { registrationId: id } });
    if (movement.amount > row.paid - sum(cards.map(({ received, refunded }) => received - refunded)))
      throw invalidField("method", "registration.refusals.backToCard");
    return settle(books, row, { movement: { ...movement, amount: -movement.amount } });
  });
}
