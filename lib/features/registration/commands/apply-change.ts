import { today } from "@/lib/core/time/wall-clock";
import { announce } from "@/lib/platform/events/events";
import { type InvoiceOptions, reconcileInvoices } from "../internal/invoices";
import { notify } from "../internal/notices";
import { type Settling, settle } from "../internal/settling";
import type { LockedRegistrations, RegistrationRow } from "../schema/rows";

export type { Movement } from "../internal/settling";

export type RegistrationChange = InvoiceOptions &
  Settling & {
    /** The row was made in this transaction, so its status is news. */
    isNew?: boolean;
    /** For the mail about a cancellation. */
    reason?: string;
    silent?: boolean;
  };

/** The only way in which a stored status or sum changes. It brings ledger, balance, invoices and mail into line. */
export async function applyChange(
  locked: LockedRegistrations,
  row: RegistrationRow,
  change: RegistrationChange = {},
): Promise<RegistrationRow> {
  const { tx, settings, conference } = locked;
  const { movement } = change;
  const { data, entries } = settle(settings, row, change, today(conference.timeZone));
  const { status, charged, paidLate } = data;
  if (entries.length > 0) await tx.ledgerEntry.createMany({ data: entries });
  await tx.registration.updateMany({ where: { id: row.id }, data });
  const changed = { ...row, ...data };
  if (charged > 0 || row.charged > 0) await reconcileInvoices(locked, changed, change);

  await announce(tx, "registrationChanged", { conference, registration: changed, isNew: change.isNew ?? false });
  if (change.silent) return changed;
  if (change.isNew || status !== row.status) await notify(locked, changed, status, { reason: change.reason ?? "" });
  else if (movement) {
    const notice = movement.amount < 0 ? "refunded" : paidLate ? "paidLate" : "received";
    await notify(locked, changed, notice, { amount: Math.abs(movement.amount) });
  }
  return changed;
}
