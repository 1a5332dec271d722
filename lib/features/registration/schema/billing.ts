// What follows from a billing's rows alone.

import { sum } from "@/lib/core/money/money";
import { fullName, type Named } from "@/lib/core/text/names";
import type { Prisma } from "@/lib/platform/db/client";
import { type Billing, BOOKED, type GroupRow, type RegistrationRow } from "./rows";
import { storedEntered } from "./stored";

export type Sums = Pick<RegistrationRow, "charged" | "paid" | "balance">;

export const alone = (row: RegistrationRow): Billing => ({ group: null, rows: [row] });

/** The row that has the reference and the billing details. */
export const headOf = (billing: Billing): GroupRow | RegistrationRow => billing.group ?? billing.rows[0];

export function sumsOf({ rows }: { rows: Sums[] }): Sums {
  const total = (field: keyof Sums): number => sum(rows.map((row) => row[field]));
  return { charged: total("charged"), paid: total("paid"), balance: total("balance") };
}

/** Selects its ledger entries or its invoices. */
export function recordsOf(billing: Billing): { groupId: string | null; registrationId?: string } {
  return billing.group ? { groupId: billing.group.id } : { groupId: null, registrationId: billing.rows[0].id };
}

/** The member on whom a group's payments are booked, and who holds what is paid beyond all charges. */
export const keeperOf = (rows: RegistrationRow[]): RegistrationRow | undefined =>
  rows.find(({ status }) => BOOKED.includes(status)) ?? rows[0];

export const isPayable = ({ rows }: { rows: RegistrationRow[] }): boolean =>
  rows.some(({ status, balance }) => balance > 0 && status !== "pending") && !rows.some((row) => row.paymentPending);

/** A record that was there before may spell the name otherwise, which would tell the payer that it was there. */
export function nameForPayer(row: Pick<RegistrationRow, "entered" | "locale"> & { person: Named }): Named {
  const entered = storedEntered.parse(row.entered);
  const { givenName, familyName } = entered && !entered.isNewRecord && !row.locale ? entered : row.person;
  return { givenName, familyName };
}

/** "Ana Ruiz, Bo Li", for a log entry or a list. */
export const namesIn = ({ rows }: Billing): string => rows.map(({ person }) => fullName(person)).join(", ");

export const payerName = (billing: Billing): string =>
  billing.group ? billing.group.billingName || fullName(payerOf(billing.group)) : namesIn(billing);

/** Otherwise the member's mail goes to the payer, who may also open their page. */
export const hasOwnAddress = ({ entered, person }: RegistrationRow): boolean =>
  Boolean(person.email ?? storedEntered.parse(entered)?.email);

/** Who gets a registration's mail. */
export const addresseeOf = <To extends { email: string | null }>({
  person,
  contact,
}: {
  person: To;
  contact: To | null;
}): To => (person.email ? person : (contact ?? person));

/** A member whose proof has not been approved yet is not paid for. */
export const payableAmount = ({ rows }: { rows: RegistrationRow[] }): number =>
  Math.max(0, sumsOf({ rows: rows.filter(({ status }) => status !== "pending") }).balance);

/** Selects the ledger entries or the invoices that are a person's as a payer. */
export const paidBy = (personId: string): Prisma.InvoiceWhereInput & Prisma.LedgerEntryWhereInput => ({
  OR: [{ groupId: null, registration: { personId } }, { group: { payerId: personId } }],
});

/** A group is opened by its payer's token, or by an organizer with its id. */
export const isGroupToken = (key: string): boolean => key.includes("_");

export const payerOf = ({ givenName, familyName, payer }: GroupRow): Named =>
  familyName ? { givenName, familyName } : payer;

/** Until a member has used their own link, whoever typed their address may correct it. */
export const mayReaddress = (row: RegistrationRow): boolean =>
  row.entered !== null && (!row.locale || !hasOwnAddress(row));

/** Who gets the mail about money. */
export const payerAddresseeOf = ({ group, rows }: Billing): GroupRow["payer"] | RegistrationRow["person"] =>
  group ? group.payer : addresseeOf(rows[0]);
