// Registrations that exist go into a group, or leave it.

import { notPossible } from "@/lib/core/errors/refusal";
import { reconcileInvoices } from "@/lib/features/registration/internal/invoices/reconciling";
import { mailDocuments } from "@/lib/features/registration/internal/notices";
import { readGroup, readRegistrationRow } from "@/lib/features/registration/queries/rows";
import { alone, keeperOf, sumsOf } from "@/lib/features/registration/schema/billing";
import type { GroupRow, LockedRegistrations, RegistrationRow } from "@/lib/features/registration/schema/rows";
import { applyChange, changeGroup, passShare, settleGroup } from "../apply-change";

/** Its own invoices are credited, and what was paid comes along. The caller settles the group. Returns whether it had an invoice. */
export async function joinGroup(locked: LockedRegistrations, row: RegistrationRow, group: GroupRow): Promise<boolean> {
  if (row.paymentPending) throw notPossible("registration.refusals.paymentPending");
  const emptied = alone({ ...row, billed: [], charged: 0, balance: 0 });
  const credited = await reconcileInvoices(locked, emptied, {});
  await mailDocuments(locked, emptied, credited);
  const member = await changeGroup(locked, row, { groupId: group.id, taxTreatment: group.taxTreatment }, row.paid);
  await applyChange(locked, member, { isOneOfMany: true });
  return credited.length > 0;
}

/** What the member brought into the group and has not taken back. */
async function brought({ tx }: LockedRegistrations, { id, groupId }: RegistrationRow): Promise<number> {
  const { _sum } = await tx.ledgerEntry.aggregate({
    where: { registrationId: id, groupId, reason: "carried" },
    _sum: { amount: true },
  });
  return -(_sum.amount ?? 0);
}

/**
 * The group's money stays with the group. Only when an organizer undoes a grouping does what the member brought go
 * back with them, and all of it with the last member. The caller settles the registration.
 */
export async function leaveGroup(
  locked: LockedRegistrations,
  row: RegistrationRow,
  { withOwnMoney = false } = {},
): Promise<RegistrationRow> {
  const { tx, conference } = locked;
  const { group, rows } = await readGroup(tx, conference.id, row.groupId ?? "");
  const keeper = keeperOf(rows.filter(({ id }) => id !== row.id));
  const { paid } = sumsOf({ rows });
  const ownMoney = keeper ? Math.max(0, Math.min(paid, await brought(locked, row))) : paid;
  const carried = withOwnMoney || (!keeper && group.payerId === row.personId) ? ownMoney : 0;
  if (row.paymentPending) throw notPossible("registration.refusals.paymentPending");
  // Registering again alone must not undo the fee that the payer was charged.
  if (!withOwnMoney && row.charged > 0 && group.payerId !== row.personId)
    throw notPossible("registration.refusals.groupHasFee");
  if (!keeper && carried < paid) throw notPossible("registration.refusals.groupHasMoney");

  // First their share becomes what they take along. Settling the group shares the rest out again.
  let leaving = keeper ? await passShare(locked, row, keeper, Math.max(0, row.paid - carried)) : row;
  for (const { id } of rows.filter((other) => other.id !== row.id)) {
    const other = await readRegistrationRow(tx, conference.id, id);
    await passShare(locked, other, leaving, Math.min(other.paid, carried - leaving.paid));
    leaving = await readRegistrationRow(tx, conference.id, row.id);
  }
  if (!keeper)
    await tx.cardPayment.updateMany({ where: { groupId: group.id }, data: { groupId: null, registrationId: row.id } });
  else if (carried === 0)
    await tx.cardPayment.updateMany({
      where: { registrationId: row.id, groupId: null, received: { gt: 0 } },
      data: { groupId: group.id },
    });
  const single = await changeGroup(locked, leaving, { groupId: null, taxTreatment: "standard" }, carried);
  await settleGroup(locked, group.id);
  return single;
}
