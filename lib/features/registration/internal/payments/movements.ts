import type { LedgerEntry } from "@/lib/platform/db/client";

/** The money that really moved: without charges, shares within a group, and mistakes with their corrections. */
export function trueMovements(entries: LedgerEntry[]): LedgerEntry[] {
  const corrected = new Set(entries.map(({ correctsId }) => correctsId));
  return entries
    .filter(
      ({ id, kind, reason }) =>
        kind !== "charge" && reason !== "allocation" && reason !== "correction" && !corrected.has(id),
    )
    .sort((a, b) => a.serial - b.serial);
}

/** Selects the payments that really came in. */
export const REAL_PAYMENTS = { kind: "payment", reason: null, correction: null } as const;

/** Stripe's own entries say what Stripe did, so they cannot be mistaken. */
export const isEnteredByHand = ({ kind, reason, method }: LedgerEntry): boolean =>
  kind !== "charge" && reason === null && method !== "card";
