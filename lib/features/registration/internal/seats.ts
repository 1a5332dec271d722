import type { Tx } from "@/lib/platform/db/client";
import { nightsOf } from "../schema/pricing";
import { BOOKED } from "../schema/rows";

/** Places taken, by extra and then by night. An extra that is no room has the one night "". */
export async function countByNight(
  tx: Tx,
  conferenceId: string,
  exceptId?: string,
): Promise<Map<string, Map<string, number>>> {
  const groups = await tx.extraBooking.groupBy({
    by: ["extraId", "arrival", "departure"],
    where: { registration: { conferenceId, status: { in: BOOKED }, id: { not: exceptId } } },
    _sum: { quantity: true },
  });
  const taken = new Map<string, Map<string, number>>();
  for (const { extraId, arrival, departure, _sum } of groups) {
    const nights = taken.get(extraId) ?? new Map<string, number>();
    for (const night of arrival && departure ? nightsOf({ arrival, departure }) : [""])
      nights.set(night, (nights.get(night) ?? 0) + (_sum.quantity ?? 0));
    taken.set(extraId, nights);
  }
  return taken;
}

/** Places taken, by extra. For a type of room, those of its fullest night. */
export async function countExtras(tx: Tx, conferenceId: string): Promise<Map<string, number>> {
  const taken = await countByNight(tx, conferenceId);
  return new Map([...taken].map(([id, nights]) => [id, Math.max(...nights.values())]));
}
