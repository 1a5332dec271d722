// One registration, as its holder or an organizer sees it.

import { fullName } from "@/lib/core/text/names";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { type Certificate, db, type Invoice, type LedgerEntry } from "@/lib/platform/db/client";
import { cancellationFee, feePercentFor } from "../internal/cancellation-fees";
import { type DocumentName, documentsOf } from "../internal/documents/kinds";
import { findOwnRow } from "../internal/own-registration";
import { isPayable, takesCards } from "../internal/payments/cards";
import { inOrder } from "../internal/price-list";
import { mayCancelOwn } from "../policy";
import { type Line, totalOf } from "../schema/pricing";
import { ACTIVE, BOOKED, type RegistrationRow } from "../schema/rows";
import {
  type Companion,
  type Diet,
  storedAnswers,
  storedCompanions,
  storedDiet,
  storedLines,
  storedVisa,
  type Visa,
} from "../schema/stored";
import { readRegistrationRow, readRegistrationSettings } from "./rows";

type Shown =
  | "id"
  | "personId"
  | "status"
  | "reference"
  | "expiresAt"
  | "checkedInAt"
  | "charged"
  | "paid"
  | "balance"
  | "paidLate"
  | "needs"
  | "proofNote"
  | "missingGlyphs"
  | "isListed";

export type RegistrationView = Pick<RegistrationRow, Shown> & {
  name: string;
  email: string | null;
  affiliation: string;
  isActive: boolean;
  isBooked: boolean;
  currency: string;
  lines: Line[];
  companions: Companion[];
  diet: Diet;
  answers: { label: string; answer: string }[];
  billing: string[];
  /** The place in the waiting list, from 1. */
  place: number | null;
  /** Set while there is something to pay. */
  payment: { byCard: boolean; atDesk: boolean; bankDetails: string } | null;
  cancelling: { isAllowed: boolean; percent: number; fee: number };
  visa: Visa | null;
  documents: DocumentName[];
  ledger: Pick<LedgerEntry, "id" | "kind" | "amount" | "method" | "day" | "note">[];
  invoices: (Pick<Invoice, "id" | "kind" | "code" | "day" | "total"> & { isCorrected: boolean })[];
  certificates: Pick<Certificate, "code" | "title">[];
};

async function viewOf(scope: Scope, row: RegistrationRow, forTeam: boolean): Promise<RegistrationView> {
  const { conference } = scope;
  const own = { registrationId: row.id };
  const ahead = { conferenceId: conference.id, status: "waiting", queuedAt: { lte: row.queuedAt } } as const;
  const [settings, ledger, invoices, certificates, questions, place] = await Promise.all([
    readRegistrationSettings(conference.id),
    db().ledgerEntry.findMany({ where: own, orderBy: { serial: "asc" } }),
    db().invoice.findMany({ where: own, omit: { content: true }, orderBy: { id: "asc" } }),
    db().certificate.findMany({
      where: { ...own, revokedAt: null },
      select: { code: true, title: true },
      orderBy: { submissionId: "asc" },
    }),
    db().registrationQuestion.findMany({ where: { conferenceId: conference.id }, ...inOrder }),
    row.status === "waiting" ? db().registration.count({ where: ahead }) : null,
  ]);
  const {
    id,
    personId,
    status,
    reference,
    expiresAt,
    checkedInAt,
    charged,
    paid,
    balance,
    paidLate,
    needs,
    proofNote,
    missingGlyphs,
    isListed,
  } = row;
  const rules = { conference, settings };
  const answers = storedAnswers.parse(row.answers);
  const isActive = ACTIVE.includes(status);
  return {
    ...{ id, personId, status, reference, expiresAt, checkedInAt, charged, paid, balance, paidLate, needs, proofNote },
    ...{ missingGlyphs, isListed, place, certificates, isActive },
    name: fullName(row.person),
    email: row.person.email,
    affiliation: row.person.affiliation,
    isBooked: BOOKED.includes(status),
    currency: settings.currency,
    lines: storedLines.parse(isActive ? row.lines : row.billed),
    companions: storedCompanions.parse(row.companions),
    diet: storedDiet.parse(row.diet),
    answers: questions.flatMap(({ id, label, type }) => {
      const answer = answers[id];
      return answer ? { label, answer: type === "consent" ? "✓" : [answer].flat().join(", ") } : [];
    }),
    billing: [row.billingName, row.billingAddress, row.billingTaxId, row.billingOrder].filter(Boolean),
    payment: isPayable(row)
      ? { byCard: takesCards(settings), atDesk: settings.takesAtDesk, bankDetails: settings.bankDetails }
      : null,
    cancelling: {
      isAllowed: isActive && mayCancelOwn(scope, row).ok,
      percent: feePercentFor(rules, row),
      fee: totalOf(cancellationFee(rules, row)),
    },
    visa: storedVisa.parse(row.visa),
    documents: documentsOf(row, forTeam ? "organizer" : "holder"),
    ledger: ledger.map(({ id, kind, amount, method, day, note }) => ({
      id,
      kind,
      amount,
      method,
      day,
      note: forTeam ? note : "",
    })),
    invoices: invoices.map(({ id, kind, code, day, total }) => ({
      id,
      kind,
      code,
      day,
      total,
      isCorrected: invoices.some(({ correctsId }) => correctsId === id),
    })),
  };
}

export async function getOwnRegistration(scope: Scope, token?: string | null): Promise<RegistrationView | null> {
  const row = await findOwnRow(scope, token);
  return row && viewOf(scope, row, false);
}

export async function getRegistration(scope: Scope, id: string): Promise<RegistrationView> {
  assertAllowed(mayOrganize(scope));
  return viewOf(scope, await readRegistrationRow(db(), scope.conference.id, id), true);
}
