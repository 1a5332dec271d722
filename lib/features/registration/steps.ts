// The steps between the form and a confirmed seat, by attendees and by organizers.

import { parseInput } from "@/lib/core/errors/parse";
import { conflict, found } from "@/lib/core/errors/refusal";
import { mayEditConference } from "@/lib/features/conferences/policy";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, isNotArchived } from "@/lib/platform/access/verdict";
import type { AuditAction } from "@/lib/platform/audit/record";
import type { Books } from "./books";
import { heldRow } from "./holder";
import { notify } from "./notices";
import { placeAgain } from "./placing";
import { BOOKED, type RegistrationStatus, type Row } from "./rows";
import { visaInput } from "./schema";
import { settle } from "./settle";
import { withRow } from "./turn";

type Step = {
  from: RegistrationStatus[];
  audit: AuditAction;
  take: (books: Books, row: Row) => Promise<unknown>;
};

const confirm: Step = {
  from: ["held"],
  audit: "registration.audit.confirmed",
  take: (books, row) => settle(books, row, { status: "confirmed" }),
};

const OWN_STEPS = {
  accept: { from: ["offered"], audit: "registration.audit.accepted", take: placeAgain },
  payAtDesk: {
    ...confirm,
    take(books, row) {
      if (!books.settings.takesAtDesk) throw conflict("registration.refusals.notNow");
      return confirm.take(books, row);
    },
  },
} satisfies Record<string, Step>;

const TEAM_STEPS = {
  confirm,
  reinstate: { from: ["expired", "cancelled"], audit: "registration.audit.reinstated", take: placeAgain },
  approve: {
    from: ["pending"],
    audit: "registration.audit.approved",
    async take(books, row) {
      await books.tx.registration.update({ where: { id: row.id }, data: { isApproved: true } });
      return settle(books, row, { status: "held" });
    },
  },
  invoice: {
    from: BOOKED,
    audit: "registration.audit.changed",
    take(books, row) {
      if (!books.settings.issuerName) throw conflict("registration.refusals.noIssuer");
      return settle(books, row, { invoiceNow: true });
    },
  },
  issueVisa: {
    from: BOOKED,
    audit: "registration.audit.visaIssued",
    async take(books, row) {
      if (!row.visa) throw conflict("registration.refusals.notNow");
      if (!books.settings.signatory) throw conflict("registration.refusals.noSignatory");
      await books.tx.registration.update({ where: { id: row.id }, data: { visaIssuedAt: new Date() } });
      return notify(books, row, "visa");
    },
  },
} satisfies Record<string, Step>;

export type OwnStep = keyof typeof OWN_STEPS;
export type TeamStep = keyof typeof TEAM_STEPS;

async function takeStep(scope: Scope, id: string, steps: Record<string, Step>, name: string): Promise<void> {
  const step = found(Object.hasOwn(steps, name) ? steps[name] : null);
  await withRow(scope, id, step.audit, (books, row) => {
    if (!step.from.includes(row.status)) throw conflict("registration.refusals.notNow");
    return step.take(books, row);
  });
}

export async function takeOwnStep(scope: Scope, name: OwnStep, token?: string | null): Promise<void> {
  const { id } = await heldRow(scope, token);
  demand(isNotArchived(scope));
  await takeStep(scope, id, OWN_STEPS, name);
}

export async function takeTeamStep(scope: Scope, id: string, name: TeamStep): Promise<void> {
  demand(mayEditConference(scope));
  await takeStep(scope, id, TEAM_STEPS, name);
}

/** The letter vouches for someone, so an organizer issues it, and again after any change of these details. */
export async function requestVisaLetter(scope: Scope, input: unknown, token?: string | null): Promise<void> {
  const { id } = await heldRow(scope, token);
  demand(isNotArchived(scope));
  const visa = parseInput(visaInput, input);
  await withRow(scope, id, "registration.audit.visaRequested", ({ tx }, row) => {
    if (!BOOKED.includes(row.status)) throw conflict("registration.refusals.notNow");
    return tx.registration.update({ where: { id }, data: { visa, visaIssuedAt: null } });
  });
}
