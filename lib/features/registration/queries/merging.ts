// When two records of one person are merged, only one of their registrations can stay.

import type { Phrase } from "@/lib/core/i18n/translate";
import type { Registration, Tx } from "@/lib/platform/db/client";
import { ACTIVE, SEATED } from "../schema/rows";

export type Entry = Pick<Registration, "id" | "reference" | "status">;
export type RegistrationMerge = { stays: Entry; goes: Entry; obstacle: Phrase | null };

const hasMoneyOpen = ({ charged, paid }: Registration): boolean => charged !== 0 || paid !== 0;

function claimToStay(row: Registration): number {
  if (SEATED.includes(row.status)) return 3;
  return ACTIVE.includes(row.status) ? 2 : Number(hasMoneyOpen(row));
}

function obstacleTo(stays: Registration, goes: Registration): Phrase | null {
  const values = { stays: stays.reference, goes: goes.reference };
  if (SEATED.includes(goes.status)) return { key: "people.merge.twoSeats", values };
  if (goes.charged !== 0) return { key: "people.merge.feeCharged", values };
  return goes.paid === 0 ? null : { key: "people.merge.refundDue", values };
}

/** Null unless both have one. A seat goes before a place in line, and an earlier place before a later one. */
export async function planRegistrationMerge(tx: Tx, personIds: string[]): Promise<RegistrationMerge | null> {
  const rows = await tx.registration.findMany({ where: { personId: { in: personIds } }, orderBy: { queuedAt: "asc" } });
  const [stays, goes] = rows.sort((a, b) => claimToStay(b) - claimToStay(a));
  if (!stays || !goes) return null;
  const entry = ({ id, reference, status }: Entry): Entry => ({ id, reference, status });
  return { stays: entry(stays), goes: entry(goes), obstacle: obstacleTo(stays, goes) };
}
