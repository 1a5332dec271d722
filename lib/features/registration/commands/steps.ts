// The steps between the form and a confirmed seat, by attendees and by organizers.

import { parseInput } from "@/lib/core/errors/parse";
import { notPossible, orNotFound } from "@/lib/core/errors/refusal";
import { mayEditConference } from "@/lib/features/conferences/policy";
import { assertAllowed, isNotArchived } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { AuditAction } from "@/lib/platform/audit/log";
import { draftWhole, gapIn } from "../internal/invoices/content";
import { notify } from "../internal/notices";
import { requireOwnRow } from "../internal/own-registration";
import { billingOf } from "../queries/rows";
import { visaInput } from "../schema/input";
import type { Billing } from "../schema/rows";
import { BOOKED, type LockedRegistrations, type RegistrationRow, type RegistrationStatus } from "../schema/rows";
import { applyChange, applyToBilling } from "./apply-change";
import { withLockedRegistration } from "./lock";
import { placeStoredOrder } from "./placing";

type Step = {
  from: RegistrationStatus[];
  audit: AuditAction;
  take: (locked: LockedRegistrations, row: RegistrationRow) => Promise<unknown>;
};

export function invoiceNow(locked: LockedRegistrations, billing: Billing): Promise<unknown> {
  const gap = gapIn(locked, draftWhole(locked, billing));
  if (gap) throw notPossible(`registration.invoiceGaps.${gap}`);
  return applyToBilling(locked, billing, { invoiceNow: true });
}

const confirm: Step = {
  from: ["held"],
  audit: "registration.audit.confirmed",
  take: (locked, row) => applyChange(locked, row, { status: "confirmed" }),
};

const OWN_STEPS = {
  accept: {
    from: ["offered"],
    audit: "registration.audit.accepted",
    take: (locked, row) => placeStoredOrder(locked, row),
  },
  payAtDesk: {
    ...confirm,
    take(locked, row) {
      if (!locked.settings.takesAtDesk || row.groupId) throw notPossible("registration.refusals.notNow");
      return confirm.take(locked, row);
    },
  },
} satisfies Record<string, Step>;

const TEAM_STEPS = {
  confirm,
  reinstate: {
    from: ["expired", "cancelled"],
    audit: "registration.audit.reinstated",
    take: (locked, row) => placeStoredOrder(locked, row),
  },
  approve: {
    from: ["pending"],
    audit: "registration.audit.approved",
    async take(locked, row) {
      await locked.tx.registration.update({ where: { id: row.id }, data: { isApproved: true } });
      return applyChange(locked, row, { status: "held" });
    },
  },
  invoice: {
    from: BOOKED,
    audit: "registration.audit.changed",
    take: async (locked, row) => invoiceNow(locked, await billingOf(locked.tx, row)),
  },
  issueVisa: {
    from: BOOKED,
    audit: "registration.audit.visaIssued",
    async take(locked, row) {
      if (!row.visa) throw notPossible("registration.refusals.notNow");
      if (!locked.settings.signatory) throw notPossible("registration.refusals.noSignatory");
      await locked.tx.registration.update({ where: { id: row.id }, data: { visaIssuedAt: new Date() } });
      return notify(locked, row, "visa");
    },
  },
} satisfies Record<string, Step>;

export type OwnStep = keyof typeof OWN_STEPS;
export type TeamStep = keyof typeof TEAM_STEPS;

async function takeStep(scope: Scope, id: string, steps: Record<string, Step>, name: string): Promise<void> {
  const step = orNotFound(Object.hasOwn(steps, name) ? steps[name] : null);
  await withLockedRegistration(scope, id, step.audit, (locked, row) => {
    if (!step.from.includes(row.status)) throw notPossible("registration.refusals.notNow");
    return step.take(locked, row);
  });
}

export async function takeOwnStep(scope: Scope, name: OwnStep, token?: string | null): Promise<void> {
  const { id } = await requireOwnRow(scope, token);
  assertAllowed(isNotArchived(scope));
  await takeStep(scope, id, OWN_STEPS, name);
}

export async function takeTeamStep(scope: Scope, id: string, name: TeamStep): Promise<void> {
  assertAllowed(mayEditConference(scope));
  await takeStep(scope, id, TEAM_STEPS, name);
}

/** The letter vouches for someone, so an organizer issues it, and again after any change of these details. */
export async function requestVisaLetter(scope: Scope, input: unknown, token?: string | null): Promise<void> {
  const { id } = await requireOwnRow(scope, token);
  assertAllowed(isNotArchived(scope));
  const visa = parseInput(visaInput, input);
  await withLockedRegistration(scope, id, "registration.audit.visaRequested", ({ tx }, row) => {
    if (!BOOKED.includes(row.status)) throw notPossible("registration.refusals.notNow");
    return tx.registration.update({ where: { id }, data: { visa, visaIssuedAt: null } });
  });
}
