import type { Tx } from "@/lib/platform/db/client";
import { BOOKED } from "../schema/rows";

/** Places taken, by extra. */
export async function countExtras(tx: Tx, conferenceId: string, exceptId?: string): Promise<Map<string, number>> {
  const groups = await tx.extraBooking.groupBy({
    by: ["extraId"],
    where: { registration: { conferenceId, status: { in: BOOKED }, id: { not: exceptId } } },
    _sum: { quantity: true },
  });
  return new Map(groups.map(({ extraId, _sum }) => [extraId, _sum.quantity ?? 0]));
}
