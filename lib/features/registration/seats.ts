import { fullName } from "@/lib/core/text/names";
import { SYSTEM } from "@/lib/platform/access/actor";
import { record } from "@/lib/platform/audit/record";
import type { Tx } from "@/lib/platform/db/client";
import type { Books } from "./books";
import { isInTime } from "./policy";
import { BOOKED, SEATED, whole } from "./rows";
import { settle } from "./settle";

export function countSeated(tx: Tx, conferenceId: string): Promise<number> {
  return tx.registration.count({ where: { conferenceId, status: { in: SEATED } } });
}

export async function freeSeats({ tx, settings }: Pick<Books, "tx" | "settings">): Promise<number> {
  if (settings.capacity === null) return Number.POSITIVE_INFINITY;
  return settings.capacity - (await countSeated(tx, settings.conferenceId));
}

/** Places taken, by extra. */
export async function countExtras(tx: Tx, conferenceId: string, exceptId?: string): Promise<Map<string, number>> {
  const groups = await tx.extraBooking.groupBy({
    by: ["extraId"],
    where: { registration: { conferenceId, status: { in: BOOKED }, id: { not: exceptId } } },
    _sum: { quantity: true },
  });
  return new Map(groups.map(({ extraId, _sum }) => [extraId, _sum.quantity ?? 0]));
}

/** Gives each free seat to the next in line. */
export async function offerFreeSeats(books: Books): Promise<void> {
  const { tx, conference } = books;
  const free = await freeSeats(books);
  if (free <= 0 || !isInTime(conference, conference.endDate)) return;
  const next = await tx.registration.findMany({
    where: { conferenceId: conference.id, status: "waiting" },
    orderBy: [{ queuedAt: "asc" }, { id: "asc" }],
    take: Number.isFinite(free) ? free : undefined,
    include: whole,
  });
  for (const row of next) {
    await settle(books, row, { status: "offered" });
    await record(tx, { actor: SYSTEM, conference }, "registration.audit.offered", { subject: fullName(row.person) });
  }
}

/** Ends the holds and offers whose time is up, and passes their seats on. */
export async function releaseLapsed(books: Books): Promise<void> {
  const { tx, conference } = books;
  const where = { conferenceId: conference.id, expiresAt: { lte: new Date() } };
  const lapsed = await tx.registration.findMany({ where, include: whole });
  for (const row of lapsed) {
    await settle({ ...books, actor: SYSTEM }, row, { status: "expired" });
    await record(tx, { actor: SYSTEM, conference }, "registration.audit.expired", { subject: fullName(row.person) });
  }
  if (lapsed.length > 0) await offerFreeSeats(books);
}
