import { z } from "zod";
import { day, line } from "@/lib/core/errors/fields";
import { MAX_AMOUNT, plainAmount } from "@/lib/core/money/money";
import {
  PAYMENT_METHODS,
  REFUND_METHODS,
  recordPayment,
  recordRefund,
} from "@/lib/features/registration/commands/payments/manual";
import { readRegistrationRow, readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, LedgerKind, PaymentMethod } from "@/lib/platform/db/client";
import type { Call, Endpoint } from "../endpoint";
import { pageOf, pageQuery, readPage, TEXT_KEY } from "../paging";
import { ALL_REGISTRATIONS, money, readRegistration, registration } from "./registrations";

const ONE = `${ALL_REGISTRATIONS}/{id}`;

const movement = z.object({
  amount: money.min(1).max(MAX_AMOUNT),
  day: day.optional().describe("YYYY-MM-DD. Today unless given."),
  note: line(300),
  paidBefore: money
    .min(0)
    .optional()
    .describe("What had been paid until now. If that has changed the reply is 409, so a repeated request counts once."),
});

/** The commands take an amount as people type it, in major units. */
async function move(command: (scope: Scope, id: string, input: unknown) => Promise<void>, call: Call): Promise<object> {
  const [scope, id] = [await call.enter(), call.params.id ?? ""];
  const { currency } = await readRegistrationSettings(scope.conference.id);
  const amount = plainAmount(Number(call.input.amount), currency);
  await command(scope, id, { ...call.input, amount });
  return readRegistration(scope, id);
}

export const PAYMENTS: Endpoint[] = [
  {
    id: "listLedger",
    method: "GET",
    path: `${ONE}/ledger`,
    summary: "For organizers: a registration's charges, payments and refunds, oldest first.",
    needs: "registrations:read",
    query: pageQuery,
    reply: pageOf(
      z.object({
        id: z.string(),
        kind: z.enum(LedgerKind),
        amount: money.describe("In minor units, added to the balance: a payment is negative."),
        method: z.enum(PaymentMethod).nullable(),
        day: z.string(),
        note: z.string(),
      }),
    ),
    async answer({ enter, params, query }) {
      const scope = await enter();
      assertAllowed(mayOrganize(scope));
      const { id: registrationId } = await readRegistrationRow(db(), scope.conference.id, params.id ?? "");
      return readPage(
        query,
        TEXT_KEY,
        (gt, take) =>
          db().ledgerEntry.findMany({ where: { registrationId, id: { gt } }, take, orderBy: { id: "asc" } }),
        ({ id }) => id,
      );
    },
  },
  {
    id: "recordPayment",
    method: "POST",
    path: `${ONE}/payments`,
    summary: "For organizers: records money that came in, and tells the attendee. The desk records all but transfers.",
    needs: "registrations:write",
    body: movement.extend({ method: z.enum(PAYMENT_METHODS) }),
    reply: registration,
    creates: true,
    answer: (call) => move(recordPayment, call),
  },
  {
    id: "recordRefund",
    method: "POST",
    path: `${ONE}/refunds`,
    summary: "For organizers: records money that went back. With `card`, Stripe sends it back.",
    needs: "registrations:write",
    body: movement.extend({ method: z.enum(REFUND_METHODS) }),
    reply: registration,
    creates: true,
    answer: (call) => move(recordRefund, call),
  },
];
