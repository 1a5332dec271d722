// The only way in which a stored status or sum changes. It brings ledger, balance, invoices and mail into line.

import { v7 } from "uuid";
import { orNotFound } from "@/lib/core/errors/refusal";
import { sum } from "@/lib/core/money/money";
import { today } from "@/lib/core/time/wall-clock";
import type { LedgerReason } from "@/lib/platform/db/client";
import { announce } from "@/lib/platform/events/events";
import { allocate } from "../internal/allocation";
import { type InvoiceOptions, reconcileInvoices } from "../internal/invoices/reconciling";
import { mailDocuments, type Notice, notify, notifyPayer } from "../internal/notices";
import type { Settled } from "../internal/settling";
import { entriesFor, type Movement, type Settling, settle } from "../internal/settling";
import { readGroup } from "../queries/rows";
import { alone, hasOwnAddress, keeperOf } from "../schema/billing";
import type { Billing, LockedRegistrations, RegistrationRow } from "../schema/rows";

export type { Movement } from "../internal/settling";

export type BillingChange = InvoiceOptions &
  Pick<Settling, "movement" | "adjustments" | "paymentPending"> & {
    silent?: boolean;
    /** A group's payer gets new documents, but no account of the group. */
    documentsOnly?: boolean;
  };

export type RegistrationChange = BillingChange &
  Settling & {
    /** The row was made in this transaction, so its status is news. */
    isNew?: boolean;
    /** For the mail about a cancellation. */
    reason?: string;
    /** In place of the mail about the new status. */
    notice?: Notice;
    /** One of several changes to a group. The caller then calls `settleGroup`, so that they make one invoice. */
    isOneOfMany?: boolean;
  };

async function store(
  locked: LockedRegistrations,
  row: RegistrationRow,
  change: RegistrationChange,
): Promise<RegistrationRow> {
  const { tx, settings, conference } = locked;
  const { data, entries } = settle(settings, row, change, today(conference.timeZone));
  if (entries.length > 0) await tx.ledgerEntry.createMany({ data: entries });
  await tx.registration.updateMany({ where: { id: row.id }, data });
  const changed = { ...row, ...data };
  await announce(tx, "registrationChanged", { conference, registration: changed, isNew: change.isNew ?? false });

  // A member is not asked to pay, and one without an address is in the payer's own mail.
  const isThePayersNews = row.groupId !== null && (data.status === "held" || !hasOwnAddress(row));
  if (!change.silent && !isThePayersNews && (change.isNew || data.status !== row.status))
    await notify(locked, changed, change.notice ?? data.status, { values: { reason: change.reason ?? "" } });
  return changed;
}

const withId = <Change extends BillingChange>(change: Change): Change =>
  change.movement ? { ...change, movement: { id: v7(), ...change.movement } } : change;

/** Money that moved for a reason of its own is told of by whoever booked it. */
async function tellOfMoney(locked: LockedRegistrations, billing: Billing, movement?: Movement): Promise<void> {
  if (!movement || movement.reason) return;
  const notice =
    movement.amount < 0 ? "refunded" : billing.rows.some(({ paidLate }) => paidLate) ? "paidLate" : "received";
  await notifyPayer(locked, billing, notice, { amount: Math.abs(movement.amount), facts: { entryId: movement.id } });
}

/** Books the group's movements, shares its money out, invoices it and tells the payer. New money is for `firstId` first. */
export async function settleGroup(
  locked: LockedRegistrations,
  groupId: string,
  given: BillingChange = {},
  firstId?: string,
): Promise<Billing> {
  const change = withId(given);
  const { movement, adjustments = [], paymentPending, silent } = change;
  const { group, rows: before } = await readGroup(locked.tx, locked.conference.id, groupId);
  const keeper = keeperOf(before);
  const movements = [...adjustments, ...(movement ? [movement] : [])];
  const moved = sum(movements.map(({ amount }) => amount));
  if (movement || adjustments.length > 0) orNotFound(keeper);
  const shareOf = allocate(before, movements, firstId);
  const rows: RegistrationRow[] = [];
  for (const row of before) {
    const own = row === keeper ? { movement, adjustments } : { adjustments: [] };
    const { paid, socialPaid } = shareOf(row);
    const amount = paid - row.paid - (row === keeper ? moved : 0);
    const isTouched =
      amount !== 0 ||
      socialPaid !== row.socialPaid ||
      own.movement ||
      own.adjustments.length > 0 ||
      paymentPending !== undefined;
    const share: Movement = { amount, method: null, reason: "allocation" };
    rows.push(
      isTouched
        ? await store(locked, row, {
            ...own,
            adjustments: [...own.adjustments, share],
            socialPaid,
            paymentPending,
            silent,
          })
        : row,
    );
  }
  const billing = { group, rows };
  const issued = await reconcileInvoices(locked, billing, change);
  if (silent) return billing;
  if (movement) await tellOfMoney(locked, billing, movement);
  else if (rows.length > 0 && paymentPending === undefined && !change.documentsOnly)
    await notifyPayer(locked, billing, "group");
  await mailDocuments(locked, billing, issued);
  return billing;
}

export async function applyChange(
  locked: LockedRegistrations,
  row: RegistrationRow,
  given: RegistrationChange = {},
): Promise<RegistrationRow> {
  if (row.groupId) {
    const changed = await store(locked, row, { ...given, movement: undefined, adjustments: [] });
    if (given.isOneOfMany) return changed;
    // A member's form cannot change the group's billing details.
    const { rows } = await settleGroup(locked, row.groupId, { ...given, rebill: false }, row.id);
    return rows.find(({ id }) => id === row.id) ?? changed;
  }
  const change = withId(given);
  const changed = await store(locked, row, change);
  const billing = alone(changed);
  const issued = changed.charged > 0 || row.charged > 0 ? await reconcileInvoices(locked, billing, change) : [];
  if (change.silent) return changed;
  if (!change.isNew && changed.status === row.status) await tellOfMoney(locked, billing, change.movement);
  await mailDocuments(locked, billing, issued);
  return changed;
}

export async function applyToBilling(
  locked: LockedRegistrations,
  billing: Billing,
  change: BillingChange,
  firstId?: string,
): Promise<Billing> {
  return billing.group
    ? settleGroup(locked, billing.group.id, change, firstId)
    : alone(await applyChange(locked, billing.rows[0], change));
}

/** The same change for each, with one settlement for each group among them. */
export async function applyToEach(
  locked: LockedRegistrations,
  rows: RegistrationRow[],
  apply: (row: RegistrationRow) => Promise<unknown>,
  change?: BillingChange,
): Promise<void> {
  for (const row of rows) await apply(row);
  for (const groupId of new Set(rows.flatMap((row) => row.groupId ?? []))) await settleGroup(locked, groupId, change);
}

/**
 * Moves a registration into a group or out of it. Its charge leaves one ledger and enters the other, as does `carried`
 * of the money, so that each adds up by itself. The caller settles the group, and then a registration that is now alone.
 */
export async function changeGroup(
  locked: LockedRegistrations,
  row: RegistrationRow,
  to: Pick<RegistrationRow, "groupId" | "taxTreatment">,
  carried: number,
): Promise<RegistrationRow> {
  const { tx, conference } = locked;
  const common = { registrationId: row.id, day: today(conference.timeZone) };
  const entries = [row.groupId, to.groupId].flatMap((groupId, at) => {
    const [charge, money] = at === 0 ? [-row.charged, carried] : [row.charged, -carried];
    return [
      { ...common, groupId, kind: "charge" as const, amount: charge },
      {
        ...common,
        groupId,
        kind: money < 0 ? ("payment" as const) : ("refund" as const),
        amount: money,
        reason: "carried" as const,
      },
    ];
  });
  await tx.ledgerEntry.createMany({ data: entries.filter(({ amount }) => amount !== 0) });
  await tx.registration.update({ where: { id: row.id }, data: { ...to, invoiceWaits: false }, select: { id: true } });
  return { ...row, ...to, invoiceWaits: false };
}

/** Hands a member's share of the group's money to another member. */
export async function passShare(
  locked: LockedRegistrations,
  from: RegistrationRow,
  to: RegistrationRow,
  amount: number,
): Promise<RegistrationRow> {
  const share = (size: number): RegistrationChange => ({
    adjustments: [{ amount: size, method: null, reason: "allocation" }],
    silent: true,
  });
  if (amount === 0) return from;
  await store(locked, to, share(amount));
  return store(locked, from, share(-amount));
}

/** Books `movements` in the ledger that a member had before the group, and carries their sum over. Returns it, for the group to share out. */
export async function correctCarried(
  { tx, conference }: LockedRegistrations,
  registrationId: string,
  groupId: string,
  movements: Movement[],
): Promise<Movement> {
  const amount = sum(movements.map((movement) => movement.amount));
  const entries = (inGroup: string | null, list: Movement[]): Settled["entries"] =>
    entriesFor({ registrationId, groupId: inGroup }, list, today(conference.timeZone));
  const moved = (size: number, reason: LedgerReason): Movement => ({ amount: size, method: null, reason });
  await tx.ledgerEntry.createMany({
    data: [
      ...entries(null, [...movements, moved(-amount, "carried")]),
      ...entries(groupId, [moved(amount, "carried"), moved(-amount, "allocation")]),
    ],
  });
  return moved(amount, "allocation");
}
