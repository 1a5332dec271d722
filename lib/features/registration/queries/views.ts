// One registration, as its holder or an organizer sees it.

import { fullName } from "@/lib/core/text/names";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Certificate } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import { cancellationFee, feePercentFor } from "../internal/cancellation-fees";
import type { DocumentName } from "../internal/documents/kinds";
import { documentsOf } from "../internal/documents/kinds";
import { findOwnRow } from "../internal/own-registration";
import { inOrder } from "../internal/price-list";
import { chargedLines } from "../internal/settling";
import { mayCancelOwn, mayPassSeat } from "../policy";
import { alone, payerName, sumsOf } from "../schema/billing";
import type { Line } from "../schema/pricing";
import { totalOf } from "../schema/pricing";
import type { Question, RegistrationRow } from "../schema/rows";
import { ACTIVE, BOOKED, groupInclude } from "../schema/rows";
import type { Companion, Diet, Visa } from "../schema/stored";
import { storedAnswers, storedCompanions, storedDiet, storedLines, storedVisa } from "../schema/stored";
import type { BillingView } from "./billing-view";
import { billingView } from "./billing-view";
import { readRegistrationRow, readRegistrationSettings } from "./rows";

type Shown =
  | "personId"
  | "status"
  | "expiresAt"
  | "checkedInAt"
  | "paidLate"
  | "needs"
  | "proofNote"
  | "missingGlyphs"
  | "isListed"
  | "tier"
  | "motivation"
  | "roommate"
  | "room"
  | "ending";

/** A member of a group sees none of its money, only their own from before. Organizers see the member's share. */
export type RegistrationView = Pick<RegistrationRow, Shown> &
  BillingView & {
    name: string;
    email: string | null;
    affiliation: string;
    isActive: boolean;
    isBooked: boolean;
    lines: Line[];
    companions: Companion[];
    diet: Diet;
    answers: { label: string; answer: string }[];
    billing: string[];
    /** The place in the waiting list, from 1. */
    place: number | null;
    cancelling: { isAllowed: boolean; percent: number; fee: number };
    mayPassSeat: boolean;
    /** Only organizers get its `id`. */
    group: { id: string | null; payer: string } | null;
    /** For organizers: who gets the mail of someone without an address, and whether the two may be one person. */
    contact: { name: string; email: string | null; twinId: string | null } | null;
    visa: Visa | null;
    documents: DocumentName[];
    certificates: Pick<Certificate, "code" | "title">[];
  };

export function answersTo(
  questions: Question[],
  row: Pick<RegistrationRow, "answers">,
): { label: string; answer: string }[] {
  const answers = storedAnswers.parse(row.answers);
  return questions.map(({ id, label, type }) => ({
    label,
    answer: answers[id] && type === "consent" ? "✓" : [answers[id] ?? []].flat().join(", "),
  }));
}

async function contactOf({ person, contact, mayBeTwin }: RegistrationRow): Promise<RegistrationView["contact"]> {
  if (person.email || !contact) return null;
  const twin = mayBeTwin
    ? await db().registration.findFirst({ where: { personId: contact.id, status: { in: ACTIVE } } })
    : null;
  return { name: fullName(contact), email: contact.email, twinId: twin?.id ?? null };
}

async function viewOf(scope: Scope, row: RegistrationRow, forTeam: boolean): Promise<RegistrationView> {
  const { conference } = scope;
  const rules = { conference, settings: await readRegistrationSettings(conference.id) };
  const isPaidFor = row.groupId !== null;
  const showsMoney = forTeam || !isPaidFor;
  const own = isPaidFor
    ? { ...row, billed: [], charged: 0, paid: 0, balance: 0, socialPaid: 0, invoiceWaits: false, paymentPending: false }
    : row;
  const ahead = { conferenceId: conference.id, status: "waiting", queuedAt: { lte: row.queuedAt } } as const;
  const [billing, certificates, questions, place, group, category, contact] = await Promise.all([
    billingView(rules, alone(own), forTeam),
    db().certificate.findMany({
      where: { registrationId: row.id, revokedAt: null },
      select: { code: true, title: true },
      orderBy: { submissionId: "asc" },
    }),
    db().registrationQuestion.findMany({ where: { conferenceId: conference.id }, ...inOrder }),
    row.status === "waiting" ? db().registration.count({ where: ahead }) : null,
    row.groupId ? db().registrationGroup.findUnique({ where: { id: row.groupId }, include: groupInclude }) : null,
    row.categoryId ? db().feeCategory.findUnique({ where: { id: row.categoryId } }) : null,
    forTeam ? contactOf(row) : null,
  ]);

  const {
    personId,
    status,
    expiresAt,
    checkedInAt,
    needs,
    proofNote,
    missingGlyphs,
    isListed,
    tier,
    motivation,
    roommate,
    room,
  } = row;
  const [isActive, isBooked] = [ACTIVE.includes(status), BOOKED.includes(status)];
  const lines = isActive ? chargedLines(row) : storedLines.parse(row.billed);
  return {
    ...billing,
    ...(forTeam && sumsOf(alone(row))),

    ...{
      personId,
      status,
      expiresAt,
      checkedInAt,
      needs,
      proofNote,
      missingGlyphs,
      isListed,
      tier,
      motivation,
      roommate,
      room,
    },
    ...{ ending: row.ending, place, certificates, isActive, isBooked, contact },
    paidLate: showsMoney && row.paidLate,
    name: fullName(row.person),
    email: row.person.email,
    affiliation: row.person.affiliation,
    lines: showsMoney
      ? lines
      : lines.filter(({ key }) => isActive && key !== "discount").map((line) => ({ ...line, unitPrice: 0 })),
    companions: storedCompanions.parse(row.companions),
    diet: storedDiet.parse(row.diet),
    answers: answersTo(questions, row).filter(({ answer }) => answer),
    billing: isPaidFor ? [] : [row.billingName, row.billingAddress, row.billingTaxId, row.billingOrder].filter(Boolean),
    cancelling: {
      isAllowed: isActive && mayCancelOwn(scope, row).ok,
      percent: feePercentFor(rules, row),
      fee: showsMoney ? totalOf(cancellationFee(rules, row)) : 0,
    },
    mayPassSeat: isBooked && (forTeam || (!isPaidFor && mayPassSeat(rules, row, category).ok)),
    group: group && { id: forTeam ? group.id : null, payer: payerName({ group, rows: [] }) },
    visa: storedVisa.parse(row.visa),
    documents: documentsOf(row, forTeam ? "organizer" : "holder").filter((name) => !isPaidFor || name !== "receipt"),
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
