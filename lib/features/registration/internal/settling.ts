// What a change makes of a registration's status and sums. It is only worked out here, and not stored.

import { sum } from "@/lib/core/money/money";
import { addMinutes } from "@/lib/core/time/wall-clock";
import type { LedgerEntry, LedgerReason, PaymentMethod, Prisma } from "@/lib/platform/db/client";
import { type Line, totalOf, withoutTax } from "../schema/pricing";
import { BOOKED, type RegistrationRow, type RegistrationSettings, type RegistrationStatus } from "../schema/rows";
import { storedLines } from "../schema/stored";
import { socialPaidAfter } from "./allocation";

/** Money that came in, or with a negative amount went back. */
export type Movement = {
  amount: number;
  method: PaymentMethod | null;
  day?: string;
  note?: string;
  sourceKey?: string;
  reason?: LedgerReason;
  correctsId?: string;
  /** It names the invoice for social events. */
  isSocial?: boolean;
  /** Given by a caller that must name the entry. */
  id?: string;
};

export type Settling = {
  status?: RegistrationStatus;
  /** What is still charged after giving up the seat. */
  retained?: Line[];
  movement?: Movement;
  /** Booked before `movement`, and never mailed about. */
  adjustments?: Movement[];
  paymentPending?: boolean;
  /** For a member, whose part follows from the whole group's. */
  socialPaid?: number;
};

type Sums = Pick<
  RegistrationRow,
  "status" | "charged" | "paid" | "socialPaid" | "paidLate" | "expiresAt" | "paymentPending"
>;
type Standing = Sums & Pick<RegistrationRow, "id" | "lines" | "billed" | "groupId" | "taxTreatment">;
export type Settled = {
  data: Sums & { billed: Line[]; balance: number };
  entries: Prisma.LedgerEntryCreateManyInput[];
};

/** The order as it is charged while there is a seat. */
export function chargedLines(row: Pick<RegistrationRow, "lines" | "taxTreatment">): Line[] {
  const lines = storedLines.parse(row.lines);
  return row.taxTreatment === "standard" ? lines : withoutTax(lines);
}

function expiryOf(
  settings: RegistrationSettings,
  row: Sums,
  status: RegistrationStatus,
  isUnpaid: boolean,
): Date | null {
  const isUnpaidHold = status === "held" && isUnpaid;
  const hours = status === "offered" ? settings.offerHours : isUnpaidHold ? (settings.holdDays ?? 0) * 24 : 0;
  if (hours === 0) return null;
  return (status === row.status && row.expiresAt) || addMinutes(new Date(), hours * 60);
}

export function entriesFor(
  owner: Pick<LedgerEntry, "registrationId" | "groupId">,
  movements: Movement[],
  today: string,
): Settled["entries"] {
  return movements.flatMap(({ amount, day = today, isSocial: _, ...rest }) =>
    amount === 0
      ? []
      : { ...owner, ...rest, day, kind: amount > 0 ? ("payment" as const) : ("refund" as const), amount: -amount },
  );
}

export function settle(settings: RegistrationSettings, row: Standing, change: Settling, today: string): Settled {
  const { movement, adjustments = [], paymentPending = row.paymentPending } = change;
  const movements = [...adjustments, ...(movement ? [movement] : [])].filter(({ amount }) => amount !== 0);
  const wanted = change.status ?? row.status;
  const isBooked = BOOKED.includes(wanted);
  // A cancellation fee stays until there is a seat again.
  const stillBilled = BOOKED.includes(row.status) ? [] : storedLines.parse(row.billed);
  const billed = isBooked ? chargedLines(row) : (change.retained ?? stillBilled);
  const charged = totalOf(billed);
  const paid = row.paid + sum(movements.map(({ amount }) => amount));
  const balance = charged - paid;
  const status = wanted === "held" && (balance <= 0 || settings.holdDays === null) ? "confirmed" : wanted;

  const entry = { registrationId: row.id, groupId: row.groupId, day: today };
  const entries: Settled["entries"] = [];
  if (charged !== row.charged) entries.push({ ...entry, kind: "charge", amount: charged - row.charged });
  entries.push(...entriesFor(entry, movements, today));
  const isNewMoney = movement !== undefined && movement.amount > 0 && !movement.reason;
  const paidLate = !isBooked && balance < 0 && (row.paidLate || isNewMoney);
  const expiresAt = expiryOf(settings, row, status, paid === 0 && !paymentPending);
  const socialPaid = row.groupId
    ? (change.socialPaid ?? row.socialPaid)
    : socialPaidAfter([{ ...row, billed }], movements);
  return { data: { status, billed, charged, paid, socialPaid, balance, paidLate, expiresAt, paymentPending }, entries };
}
