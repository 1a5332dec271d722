import { sum } from "@/lib/core/money/money";
import { groupBy } from "@/lib/core/text/group-by";
import type { LedgerEntry } from "@/lib/platform/db/client";

/** The money that really moved: without charges, shares within a group, and mistakes with their corrections. */
export function trueMovements<Entry extends LedgerEntry>(entries: Entry[]): Entry[] {
  const corrected = new Set(entries.map(({ correctsId }) => correctsId));
  const moved = entries
    .filter(
      ({ id, kind, reason }) =>
        kind !== "charge" && reason !== "allocation" && reason !== "correction" && !corrected.has(id),
    )
    .sort((a, b) => a.serial - b.serial);
  // What went to and fro with one registration is one line.
  return [
    ...groupBy(moved, ({ id, reason, registrationId }) => (reason === "carried" ? registrationId : id)).values(),
  ].flatMap((own) => {
    const amount = sum(own.map((entry) => entry.amount));
    return own[0] && amount !== 0 ? { ...own[0], amount } : [];
  });
}

/** Selects the payments that really came in. */
export const REAL_PAYMENTS = { kind: "payment", reason: null, correction: null } as const;

/** Stripe's own entries say what Stripe did, so they cannot be mistaken. */
export const isEnteredByHand = ({ kind, reason, method }: LedgerEntry): boolean =>
  kind !== "charge" && reason === null && method !== "card";
