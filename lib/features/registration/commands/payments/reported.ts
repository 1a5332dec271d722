// An institution's own payment page reports a payment by the reference that its link carried.

import { createHash } from "node:crypto";
import { z } from "zod";
import { day, requiredLine } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { MAX_AMOUNT } from "@/lib/core/money/money";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { readBilling } from "@/lib/features/registration/queries/rows";
import type { Sums } from "@/lib/features/registration/schema/billing";
import { headOf, sumsOf } from "@/lib/features/registration/schema/billing";
import { bankLineKey } from "@/lib/features/registration/schema/statement";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { withRegistrationLock } from "../lock";
import { bookPayment } from "./manual";

export const reportInput = z.object({
  reference: requiredLine(40),
  amount: z.int().min(1).max(MAX_AMOUNT),
  currency: z
    .string()
    .regex(/^[A-Za-z]{3}$/)
    .optional(),
  transactionId: requiredLine(200),
  day: day.optional(),
});

export type Reported = Sums & { reference: string; isRepeated: boolean };

/** A transaction counts once, however often it is reported. */
export async function recordReportedPayment(scope: Scope, input: unknown): Promise<Reported> {
  assertAllowed(mayEditConference(scope));
  const { amount, currency, transactionId, ...given } = parseInput(reportInput, input);
  const conferenceId = scope.conference.id;
  const where = { conferenceId, reference: { in: [given.reference, given.reference.toUpperCase()] } };
  const sourceKey = bankLineKey(conferenceId, `${createHash("sha256").update(transactionId).digest("base64url")} 0`);

  return withRegistrationLock(scope, async (locked) => {
    const { tx, settings } = locked;
    if (currency && currency.toUpperCase() !== settings.currency)
      throw invalidField("currency", "registration.statement.badCurrency", { value: currency });
    const payer = (await tx.registration.findFirst({ where })) ?? (await tx.registrationGroup.findFirst({ where }));
    if (!payer) throw invalidField("reference", "registration.refusals.unknownReference");
    const account = await readBilling(tx, conferenceId, payer.id);

    const earlier = await tx.ledgerEntry.findUnique({ where: { sourceKey } });
    const isSamePayer = [payer.id, headOf(account.billing).id].some(
      (id) => id === earlier?.registrationId || id === earlier?.groupId,
    );
    if (earlier && (earlier.amount !== -amount || !isSamePayer))
      throw notPossible("registration.refusals.otherTransaction");
    const billing = earlier
      ? account.billing
      : await bookPayment(locked, account, { amount, method: "link", day: given.day, note: transactionId, sourceKey });
    return { ...sumsOf(billing), reference: headOf(billing).reference, isRepeated: earlier !== null };
  });
}
