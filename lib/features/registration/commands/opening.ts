// Registration is never open with fees that nobody can pay.

import { notPossible } from "@/lib/core/errors/refusal";
import { storeOpen } from "@/lib/features/conferences/commands/settings";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { RegistrationSettings, Tx } from "@/lib/platform/db/client";
import { transact } from "@/lib/platform/db/client";
import { canBePaid } from "../internal/payments/cards";
import type { LockedRegistrations } from "../schema/rows";
import { askFirst } from "./asking";
import { lockRegistrations, withRegistrationLock } from "./lock";

async function lacksWayToPay(tx: Tx, settings: RegistrationSettings): Promise<boolean> {
  if (canBePaid(settings)) return false;
  const [{ conferenceId }, some] = [settings, { gt: 0 }];
  const fees = await tx.feeCategory.count({
    where: { conferenceId, isHidden: false, OR: [{ price: some }, { earlyPrice: some }, { latePrice: some }] },
  });
  return (
    fees > 0 ||
    settings.companionPrice * settings.maxCompanions > 0 ||
    (await tx.extra.count({ where: { conferenceId, price: some } })) > 0
  );
}

export async function setRegistrationOpen(scope: Scope, registrationOpen: boolean): Promise<void> {
  assertAllowed(mayOrganize(scope));
  await transact(async (tx) => {
    const { settings } = await lockRegistrations(tx, scope);
    if (registrationOpen && (await lacksWayToPay(tx, settings))) throw notPossible("registration.refusals.noWayToPay");
    await storeOpen(tx, scope, "registrationOpen", registrationOpen);
    await logChange(tx, scope, registrationOpen ? "registration.audit.opened" : "registration.audit.closed");
  });
}

/** A change of fees or rules. If it leaves no way to pay, it closes registration, and asks first. */
export function changeTerms(
  scope: Scope,
  input: unknown,
  change: (locked: LockedRegistrations) => Promise<void>,
): Promise<void> {
  return withRegistrationLock(scope, (held) =>
    askFirst(held, input, async (_, { t, mention }) => {
      const { tx, settings } = held;
      const lacked = await lacksWayToPay(tx, settings);
      await change(held);
      if (lacked || !(await lacksWayToPay(tx, settings))) return;
      if (!(await tx.conference.count({ where: { id: scope.conference.id, registrationOpen: true } }))) return;
      mention(t("registration.asking.closes"));
      await storeOpen(tx, scope, "registrationOpen", false);
      await logChange(tx, scope, "registration.audit.closed");
    }),
  );
}
