import { z } from "zod";
import { day, line } from "@/lib/core/errors/fields";
import { MAX_AMOUNT, plainAmount } from "@/lib/core/money/money";
import { correctEntry, correctionInput } from "@/lib/features/registration/commands/payments/corrections";
import {
  PAYMENT_METHODS,
  REFUND_METHODS,
  recordPayment,
  recordRefund,
} from "@/lib/features/registration/commands/payments/manual";
import { recordReportedPayment, reportInput } from "@/lib/features/registration/commands/payments/reported";
import { readBilling, readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { headOf, sumsOf } from "@/lib/features/registration/schema/billing";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, LedgerKind, LedgerReason, PaymentMethod } from "@/lib/platform/db/client";
import type { Call, Endpoint } from "../endpoint";
import { CONFERENCE } from "../endpoint";
import { pageOf, pageQuery, readPage, TEXT_KEY } from "../paging";
import { ALL_GROUPS, group, readGroupReply } from "./groups";
import { ALL_REGISTRATIONS, money, readRegistration, registration } from "./registrations";

type Read = (scope: Scope, id: string) => Promise<object>;

const entry = z.object({
  id: z.string(),
  kind: z.enum(LedgerKind),
  amount: money.describe("In minor units, added to the balance: a payment is negative."),
  method: z.enum(PaymentMethod).nullable(),
  day: z.string(),
  note: z.string(),
  reason: z.enum(LedgerReason).nullable().describe("Null for an ordinary entry."),
  correctsId: z.string().nullable(),
});
const sums = z.object({ reference: z.string(), charged: money, paid: money, balance: money });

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
async function typed(scope: Scope, input: Call["input"]): Promise<object> {
  const { currency } = await readRegistrationSettings(scope.conference.id);
  return { ...input, amount: plainAmount(Number(input.amount), currency) };
}

/** The ledger of a registration or of a group. `read` finds it first, so that an id of the other kind changes nothing. */
function ledgerOf(what: "registration" | "group", path: string, reply: z.ZodType, read: Read): Endpoint[] {
  const name = what === "group" ? "Group" : "";
  const move = async (command: typeof recordPayment, { enter, params: { id = "" }, input }: Call): Promise<object> => {
    const scope = await enter();
    await read(scope, id);
    await command(scope, id, await typed(scope, input));
    return read(scope, id);
  };
  return [
    {
      id: `list${name}Ledger`,
      method: "GET",
      path: `${path}/{id}/ledger`,
      summary: `For organizers: a ${what}'s charges, payments and refunds, oldest first.`,
      needs: "registrations:read",
      query: pageQuery,
      reply: pageOf(entry),
      async answer({ enter, params: { id = "" }, query }) {
        const scope = await enter();
        assertAllowed(mayOrganize(scope));
        await read(scope, id);
        const where = what === "group" ? { groupId: id } : { registrationId: id };
        return readPage(
          query,
          TEXT_KEY,
          (gt, take) => db().ledgerEntry.findMany({ where: { ...where, id: { gt } }, take, orderBy: { id: "asc" } }),
          (row) => row.id,
        );
      },
    },
    {
      id: `record${name}Payment`,
      method: "POST",
      path: `${path}/{id}/payments`,
      summary: `For organizers: records money that came in, and tells the payer.${name ? "" : " The desk records cash and terminal payments."}`,
      needs: "registrations:write",
      body: movement.extend({ method: z.enum(PAYMENT_METHODS) }),
      reply,
      creates: true,
      answer: (call) => move(recordPayment, call),
    },
    {
      id: `record${name}Refund`,
      method: "POST",
      path: `${path}/{id}/refunds`,
      summary: "For organizers: records money that went back. With `card`, Stripe sends it back.",
      needs: "registrations:write",
      body: movement.extend({ method: z.enum(REFUND_METHODS) }),
      reply,
      creates: true,
      answer: (call) => move(recordRefund, call),
    },
  ];
}

export const PAYMENTS: Endpoint[] = [
  ...ledgerOf("registration", ALL_REGISTRATIONS, registration, readRegistration),
  ...ledgerOf("group", ALL_GROUPS, group, readGroupReply),
  {
    id: "reportPayment",
    method: "POST",
    path: `${CONFERENCE}/payments`,
    summary:
      "For organizers: records a payment by its reference, for an institution's payment page. A `transactionId` counts once.",
    needs: "registrations:write",
    body: reportInput,
    reply: sums.extend({ isRepeated: z.boolean() }),
    answer: async ({ enter, input }) => recordReportedPayment(await enter(), input),
  },
  {
    id: "correctLedgerEntry",
    method: "POST",
    path: `${CONFERENCE}/ledger/{id}/correction`,
    summary: "For organizers: corrects a payment or refund that was entered wrongly. An `amount` of 0 takes it back.",
    needs: "registrations:write",
    body: correctionInput.extend({ amount: money.min(0).max(MAX_AMOUNT) }),
    reply: sums,
    creates: true,
    async answer({ enter, params, input }) {
      const scope = await enter();
      const { billing } = await readBilling(
        db(),
        scope.conference.id,
        await correctEntry(scope, params.id ?? "", await typed(scope, input)),
      );
      return { ...sumsOf(billing), reference: headOf(billing).reference };
    },
  },
];
