import { fullName } from "@/lib/core/text/names";
import { SYSTEM } from "@/lib/platform/access/actor";
import { logChange } from "@/lib/platform/audit/log";
import { isOnOrBefore } from "../policy";
import { freeSeats } from "../queries/seats";
import { type LockedRegistrations, registrationInclude } from "../schema/rows";
import { applyChange, applyToEach } from "./apply-change";

/** Gives each free seat to the next in line. */
export async function offerFreeSeats(locked: LockedRegistrations): Promise<void> {
  const { tx, conference } = locked;
  const free = await freeSeats(locked);
  if (free <= 0 || !isOnOrBefore(conference, conference.endDate)) return;
  const next = await tx.registration.findMany({
    where: { conferenceId: conference.id, status: "waiting" },
    orderBy: [{ queuedAt: "asc" }, { id: "asc" }],
    take: Number.isFinite(free) ? free : undefined,
    include: registrationInclude,
  });
  await applyToEach(locked, next, async (row) => {
    await applyChange(locked, row, { status: "offered", isOneOfMany: true });
    await logChange(tx, { actor: SYSTEM, conference }, "registration.audit.offered", { subject: fullName(row.person) });
  });
}

/** Ends the holds and offers whose time is up, and passes their seats on. */
export async function releaseLapsed(locked: LockedRegistrations): Promise<void> {
  const { tx, conference } = locked;
  const where = { conferenceId: conference.id, expiresAt: { lte: new Date() } };
  const lapsed = await tx.registration.findMany({ where, include: registrationInclude });
  const bySystem = { ...locked, actor: SYSTEM };
  await applyToEach(bySystem, lapsed, async (row) => {
    await applyChange(bySystem, row, { status: "expired", isOneOfMany: true });
    await logChange(tx, bySystem, "registration.audit.expired", { subject: fullName(row.person) });
  });
  if (lapsed.length > 0) await offerFreeSeats(locked);
}
