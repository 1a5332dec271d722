// What a change makes of a registration's status and sums. It is only worked out here, and not stored.

import { addMinutes } from "@/lib/core/time/wall-clock";
import type { PaymentMethod, Prisma } from "@/lib/platform/db/client";
import { type Line, totalOf } from "../schema/pricing";
import { BOOKED, type RegistrationRow, type RegistrationSettings, type RegistrationStatus } from "../schema/rows";
import { storedLines } from "../schema/stored";

/** Money that came in, or with a negative amount went back. */
export type Movement = { amount: number; method: PaymentMethod; day?: string; note?: string; sourceKey?: string };

export type Settling = {
  status?: RegistrationStatus;
  /** What is still charged after giving up the seat. */
  retained?: Line[];
  movement?: Movement;
};

type Sums = Pick<RegistrationRow, "status" | "charged" | "paid" | "paidLate" | "expiresAt">;
type Standing = Sums & Pick<RegistrationRow, "id" | "lines" | "billed">;
export type Settled = {
  data: Sums & { billed: Line[]; balance: number };
  entries: Prisma.LedgerEntryCreateManyInput[];
};

function expiryOf(settings: RegistrationSettings, row: Sums, status: RegistrationStatus, paid: number): Date | null {
  const isUnpaidHold = status === "held" && paid === 0;
  const hours = status === "offered" ? settings.offerHours : isUnpaidHold ? (settings.holdDays ?? 0) * 24 : 0;
  if (hours === 0) return null;
  return (status === row.status && row.expiresAt) || addMinutes(new Date(), hours * 60);
}

export function settle(settings: RegistrationSettings, row: Standing, change: Settling, today: string): Settled {
  const { movement } = change;
  const wanted = change.status ?? row.status;
  const isBooked = BOOKED.includes(wanted);
  const stillBilled = wanted === row.status ? storedLines.parse(row.billed) : [];
  const billed = isBooked ? storedLines.parse(row.lines) : (change.retained ?? stillBilled);
  const charged = totalOf(billed);
  const paid = row.paid + (movement?.amount ?? 0);
  const balance = charged - paid;
  const status = wanted === "held" && (balance <= 0 || settings.holdDays === null) ? "confirmed" : wanted;

  const entry = { registrationId: row.id, day: today };
  const entries: Settled["entries"] = [];
  if (charged !== row.charged) entries.push({ ...entry, kind: "charge", amount: charged - row.charged });
  if (movement) {
    const kind = movement.amount > 0 ? "payment" : "refund";
    entries.push({ ...entry, ...movement, day: movement.day ?? today, kind, amount: -movement.amount });
  }
  const paidLate = !isBooked && balance < 0 && (row.paidLate || (movement?.amount ?? 0) > 0);
  const expiresAt = expiryOf(settings, row, status, paid);
  return { data: { status, billed, charged, paid, balance, paidLate, expiresAt }, entries };
}
