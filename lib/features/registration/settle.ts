import { addMinutes, today } from "@/lib/core/time/wall-clock";
import type { PaymentMethod } from "@/lib/platform/db/client";
import type { Books } from "./books";
import { type InvoiceOptions, reconcileInvoices } from "./invoices";
import { notify } from "./notices";
import { type Line, totalOf } from "./pricing";
import { BOOKED, type RegistrationStatus, type Row } from "./rows";
import { storedLines } from "./stored";

/** Money that came in, or with a negative amount went back. */
export type Movement = { amount: number; method: PaymentMethod; day?: string; note?: string; sourceKey?: string };

export type Change = InvoiceOptions & {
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

function expiryOf({ settings }: Books, row: Row, status: RegistrationStatus, paid: number): Date | null {
  const isUnpaidHold = status === "held" && paid === 0;
  const hours = status === "offered" ? settings.offerHours : isUnpaidHold ? (settings.holdDays ?? 0) * 24 : 0;
  if (hours === 0) return null;
  return (status === row.status && row.expiresAt) || addMinutes(new Date(), hours * 60);
}

/** The only way in which a status or a sum changes. It brings ledger, balance, invoices and mail into line. */
export async function settle(books: Books, row: Row, change: Change = {}): Promise<Row> {
  const { tx, settings, conference } = books;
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
  const data = { status, billed, charged, paid, balance, paidLate, expiresAt: expiryOf(books, row, status, paid) };
  await tx.registration.updateMany({ where: { id: row.id }, data });
  const settled = { ...row, ...data };
  if (charged > 0 || row.charged > 0) await reconcileInvoices(books, settled, change);

  if (change.silent) return settled;
  if (change.isNew || status !== row.status) await notify(books, settled, status, { reason: change.reason ?? "" });
  else if (movement) {
    const notice = movement.amount < 0 ? "refunded" : paidLate ? "paidLate" : "received";
    await notify(books, settled, notice, { amount: Math.abs(movement.amount) });
  }
  return settled;
}
