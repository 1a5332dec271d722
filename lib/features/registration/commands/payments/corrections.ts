// A payment or refund that was entered wrongly. The ledger keeps the mistake and its reversal, and documents show neither.

import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { checkbox, day, orNull } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { cleanLine } from "@/lib/core/text/clean";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { notifyPayer } from "@/lib/features/registration/internal/notices";
import { isEnteredByHand } from "@/lib/features/registration/internal/payments/movements";
import type { Movement } from "@/lib/features/registration/internal/settling";
import { readBilling, readRegistrationSettings } from "@/lib/features/registration/queries/rows";
import { headOf, payerName, sumsOf } from "@/lib/features/registration/schema/billing";
import { amountIn } from "@/lib/features/registration/schema/input";
import type { Billing, LockedRegistrations } from "@/lib/features/registration/schema/rows";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { LedgerEntry } from "@/lib/platform/db/client";
import { applyChange, applyToBilling, correctCarried, settleGroup } from "../apply-change";
import { askFirst } from "../asking";
import { withRegistrationLock } from "../lock";
import { mentionExcess, PAYMENT_METHODS } from "./manual";

export const correctionInput = z.object({
  /** Left out, these stay as they were. */
  method: z.enum(PAYMENT_METHODS).optional(),
  day: orNull(day),
  note: z.string().overwrite(cleanLine).max(300).optional(),
  notify: checkbox,
  /** A seat that is no longer paid for is held for payment again. */
  holds: checkbox,
});

async function readMistake(
  { tx, conference }: LockedRegistrations,
  id: string,
): Promise<{ entry: LedgerEntry; billing: Billing }> {
  const where = { id, registration: { conferenceId: conference.id } };
  const entry = orNotFound(await tx.ledgerEntry.findUnique({ where, include: { correction: true } }));
  if (entry.correction) throw notPossible("registration.refusals.correctedAlready");
  if (!isEnteredByHand(entry)) throw notPossible("registration.refusals.notCorrectable");
  const { billing } = await readBilling(tx, conference.id, entry.groupId ?? entry.registrationId);
  if (billing.rows.length === 0) throw notPossible("registration.refusals.movedOn");
  return { entry, billing };
}

/** The right entry stands for the same line of a statement, which is free again only if nothing replaces the mistake. */
async function nextSourceKey({ tx }: LockedRegistrations, { sourceKey }: LedgerEntry): Promise<string | undefined> {
  const line = sourceKey?.split(" ")[0];
  return line && `${line} ${await tx.ledgerEntry.count({ where: { sourceKey: { startsWith: `${line} ` } } })}`;
}

async function holdUnpaid(locked: LockedRegistrations, { group, rows }: Billing): Promise<void> {
  const unpaid = rows.filter(
    ({ status, balance, checkedInAt }) => status === "confirmed" && balance > 0 && !checkedInAt,
  );
  for (const row of unpaid) await applyChange(locked, row, { status: "held", isOneOfMany: true });
  if (group && unpaid.length > 0) await settleGroup(locked, group.id);
}

/** An amount of nothing takes the entry back altogether. Returns the id of the registration or the group. */
export async function correctEntry(scope: Scope, id: string, input: unknown): Promise<string> {
  assertAllowed(mayEditConference(scope));
  const { currency } = await readRegistrationSettings(scope.conference.id);
  const given = parseInput(correctionInput.extend({ amount: amountIn(currency) }), input);

  return withRegistrationLock(scope, (held) =>
    askFirst(held, input, async (locked, asking) => {
      const { entry, billing } = await readMistake(locked, id);
      const amount = entry.kind === "payment" ? given.amount : 0 - given.amount;
      const right = {
        amount,
        method: given.method ?? entry.method,
        day: given.day ?? entry.day,
        note: given.note ?? entry.note,
      };
      const { method, day: bookedOn, note } = entry;
      if (isDeepStrictEqual(right, { amount: -entry.amount, method, day: bookedOn, note }))
        throw invalidField("amount", "registration.refusals.nothingCorrected");
      const { paid, balance } = sumsOf(billing);
      if (paid + entry.amount + amount < 0) throw invalidField("amount", "registration.refusals.refundsExceed");
      if (amount > 0) mentionExcess(asking, amount, balance - entry.amount);

      const reversal: Movement = { amount: entry.amount, method, day: bookedOn, reason: "correction", correctsId: id };
      await logChange(locked.tx, scope, "registration.audit.corrected", { subject: payerName(billing) });
      const movements = [reversal, { ...right, sourceKey: await nextSourceKey(locked, entry) }];
      const hasMoved = billing.group && !entry.groupId;
      const adjustments = hasMoved
        ? [await correctCarried(locked, entry.registrationId, billing.group.id, movements)]
        : movements;
      const corrected = await applyToBilling(locked, billing, { adjustments, isCorrection: true, documentsOnly: true });
      if (given.notify) await notifyPayer(locked, corrected, "corrected", { amount: sumsOf(corrected).paid });
      if (given.holds) await holdUnpaid(locked, corrected);
      return headOf(billing).id;
    }),
  );
}
