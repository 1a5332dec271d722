import type { Tx } from "@/lib/platform/db/client";
import { type LockedRegistrations, SEATED } from "../schema/rows";

export function countSeated(tx: Tx, conferenceId: string): Promise<number> {
  return tx.registration.count({ where: { conferenceId, status: { in: SEATED } } });
}

export async function freeSeats({ tx, settings }: Pick<LockedRegistrations, "tx" | "settings">): Promise<number> {
  if (settings.capacity === null) return Number.POSITIVE_INFINITY;
  return settings.capacity - (await countSeated(tx, settings.conferenceId));
}
