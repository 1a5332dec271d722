import { notPossible } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { mayWorkDesk } from "../policy";
import { ADMITTED, ticketIn } from "../queries/desk";
import { registrationInclude } from "../schema/rows";
import { applyChange } from "./apply-change";
import { withLockedRegistration, withRegistrationLock } from "./lock";

export type Arrival = { ticket: string; outcome: "first" | "again" | "noSeat" };

/** Takes a ticket's code, or all that its QR code holds. Someone who has arrived keeps their seat, paid or not. */
export async function checkIn(scope: Scope, scanned: string): Promise<Arrival> {
  assertAllowed(mayWorkDesk(scope));
  const ticket = ticketIn(scanned);
  return withRegistrationLock(scope, async (locked) => {
    const { tx } = locked;
    const row = await tx.registration.findUnique({
      where: { ticket, conferenceId: scope.conference.id },
      include: registrationInclude,
    });
    if (!row) throw notPossible("registration.desk.unknownTicket");
    if (row.checkedInAt) return { ticket, outcome: "again" };
    if (!ADMITTED.includes(row.status)) return { ticket, outcome: "noSeat" };
    await tx.registration.update({ where: { id: row.id }, data: { checkedInAt: new Date() } });
    if (row.status === "held") await applyChange(locked, row, { status: "confirmed" });
    await logChange(tx, scope, "registration.audit.checkedIn", { subject: fullName(row.person) });
    return { ticket, outcome: "first" };
  });
}

export async function undoCheckIn(scope: Scope, id: string): Promise<void> {
  assertAllowed(mayWorkDesk(scope));
  await withLockedRegistration(scope, id, "registration.audit.checkInUndone", ({ tx }) =>
    tx.registration.update({ where: { id }, data: { checkedInAt: null } }),
  );
}
