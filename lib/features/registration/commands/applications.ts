// Where people apply first, organizers choose among them.

import { z } from "zod";
import { ids, text } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, Refusal } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChanges } from "@/lib/platform/audit/log";
import { notify } from "../internal/notices";
import { inGroupOrder } from "../queries/rows";
import { freeSeats } from "../queries/seats";
import { type LockedRegistrations, type RegistrationRow, registrationInclude } from "../schema/rows";
import { applyToEach } from "./apply-change";
import { cancel } from "./cancelling";
import { withRegistrationLock } from "./lock";
import { placeStoredOrder } from "./placing";

export const decisionInput = z.object({ ids, decision: z.enum(["admit", "decline"]), reason: text(2000) });

async function admit(locked: LockedRegistrations, row: RegistrationRow): Promise<void> {
  await notify(locked, row, "admitted");
  await placeStoredOrder(locked, row, { isOneOfMany: true }).catch((error: unknown) => {
    if (error instanceof Refusal && error.kind === "invalid")
      throw notPossible("registration.applications.orderDoesNotFit", { name: fullName(row.person) });
    throw error;
  });
}

/** For all of them or none. Returns how many. */
export async function decideApplications(scope: Scope, input: unknown): Promise<number> {
  assertAllowed(mayEditConference(scope));
  const { decision, reason, ...given } = parseInput(decisionInput, input);
  if (given.ids.length === 0) throw notPossible("registration.applications.tickSome");
  return withRegistrationLock(scope, async (locked) => {
    const where = { id: { in: given.ids }, conferenceId: scope.conference.id, status: "applied" as const };
    const rows = await locked.tx.registration.findMany({ where, include: registrationInclude, orderBy: inGroupOrder });
    if (rows.length < new Set(given.ids).size) throw notPossible("registration.refusals.notNow");
    const free = await freeSeats(locked);
    if (decision === "admit" && rows.length > free)
      throw notPossible("registration.applications.tooFewSeats", { free });
    await applyToEach(locked, rows, (row) =>
      decision === "admit" ? admit(locked, row) : cancel(locked, row, { reason, isOneOfMany: true }),
    );
    const action = decision === "admit" ? "registration.audit.admitted" : "registration.audit.declined";
    await logChanges(
      locked.tx,
      scope,
      action,
      rows.map(({ person }) => fullName(person)),
    );
    return rows.length;
  });
}
