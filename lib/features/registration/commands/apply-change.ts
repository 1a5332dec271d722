import { addMinutes, today } from "@/lib/core/time/wall-clock";
import type { PaymentMethod } from "@/lib/platform/db/client";
import { type InvoiceOptions, reconcileInvoices } from "../internal/invoices";
import { notify } from "../internal/notices";
import { type Line, totalOf } from "../schema/pricing";
import { BOOKED, type LockedRegistrations, type RegistrationRow, type RegistrationStatus } from "../schema/rows";
import { storedLines } from "../schema/stored";

/** Money that came in, or with a negative amount went back. */
export type Movement = { amount: number; method: PaymentMethod; day?: string; note?: string; sourceKey?: string };

export type RegistrationChange = InvoiceOptions & {
  status?: RegistrationStatus;
  /** What is still charged after giving up the seat. */
  retained?: Line[];
  movement?: Movement;
  /** The row was made in this transaction, so its status is news. */
  isNew?: boolean;
  /** For the mail about a cancellation. */
  reason?: string;
  silent?: boolean;
};

function expiryOf(
  { settings }: LockedRegistrations,
  row: RegistrationRow,
  status: RegistrationStatus,
  paid: number,
): Date | null {
  const isUnpaidHold = status === "held" && paid === 0;
  const hours = status === "offered" ? settings.offerHours : isUnpaidHold ? (settings.holdDays ?? 0) * 24 : 0;
  if (hours === 0) return null;
  return (status === row.status && row.expiresAt) || addMinutes(new Date(), hours * 60);
}

/** The only way in which a status or a sum changes. It brings ledger, balance, invoices and mail into line. */
export async function applyChange(
  locked: LockedRegistrations,
  row: RegistrationRow,
  change: RegistrationChange = {},
): Promise<RegistrationRow> {
  const { tx, settings, conference } = locked;
  const { movement } = change;
  const wanted = change.status ?? row.status;
  const isBooked = BOOKED.includes(wanted);
  const stillBilled = wanted === row.status ? storedLines.parse(row.billed) : [];
  const billed = isBooked ? storedLines.parse(row.lines) : (change.retained ?? stillBilled);
  const charged = totalOf(billed);
  const paid = row.paid + (movement?.amount ?? 0);
  const balance = charged - paid;
  const status = wanted === "held" && (balance <= 0 || settings.holdDays === null) ? "confirmed" : wanted;

  const entry = { registrationId: row.id, day: today(conference.timeZone) };
  if (charged !== row.charged)
    await tx.ledgerEntry.createMany({ data: { ...entry, kind: "charge", amount: charged - row.charged } });
  if (movement) {
    const kind = movement.amount > 0 ? "payment" : "refund";
    await tx.ledgerEntry.createMany({
      data: { ...entry, ...movement, day: movement.day ?? entry.day, kind, amount: -movement.amount },
    });
  }

  const paidLate = !isBooked && balance < 0 && (row.paidLate || (movement?.amount ?? 0) > 0);
  const data = { status, billed, charged, paid, balance, paidLate, expiresAt: expiryOf(locked, row, status, paid) };
  await tx.registration.updateMany({ where: { id: row.id }, data });
  const changed = { ...row, ...data };
  if (charged > 0 || row.charged > 0) await reconcileInvoices(locked, changed, change);

  if (change.silent) return changed;
  if (change.isNew || status !== row.status) await notify(locked, changed, status, { reason: change.reason ?? "" });
  else if (movement) {
    const notice = movement.amount < 0 ? "refunded" : paidLate ? "paidLate" : "received";
    await notify(locked, changed, notice, { amount: Math.abs(movement.amount) });
  }
  return changed;
}
