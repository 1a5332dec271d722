import { isDeepStrictEqual } from "node:util";
import { v7 } from "uuid";
import { fullName, type Named } from "@/lib/core/text/names";
import { today } from "@/lib/core/time/wall-clock";
import { logChange, logChanges } from "@/lib/platform/audit/log";
import type { Invoice } from "@/lib/platform/db/client";
import { insertRows } from "@/lib/platform/db/insert-rows";
import { totalOf } from "../schema/pricing";
import type { LockedRegistrations, RegistrationRow, RegistrationSettings } from "../schema/rows";
import { type InvoiceContent, invoiceContent, storedLines } from "../schema/stored";

export type Billed = Pick<
  RegistrationRow,
  "id" | "reference" | "billed" | `billing${"Name" | "Address" | "TaxId" | "Order"}`
> & { person: Named };

const codeOf = (prefix: string, number: number): string => `${prefix}${String(number).padStart(4, "0")}`;

export function isInvoiceDue(
  settings: RegistrationSettings,
  row: Pick<RegistrationRow, "status" | "charged">,
  isAsked = false,
): boolean {
  const isTime = row.status === "held" ? settings.invoiceAtOnce : row.status !== "pending";
  return row.charged > 0 && settings.issuerName !== "" && (isTime || isAsked);
}

/** What an invoice issued now would say. */
export function draftInvoice(
  { conference, settings }: Pick<LockedRegistrations, "conference" | "settings">,
  row: Billed,
): InvoiceContent {
  const { name, city, startDate, endDate, locale } = conference;
  const attendee = fullName(row.person);
  return {
    locale,
    currency: settings.currency,
    event: { name, city, startDate, endDate },
    seller: { name: settings.issuerName || name, address: settings.issuerAddress, taxId: settings.issuerTaxId },
    buyer: {
      name: row.billingName || attendee,
      address: row.billingAddress,
      taxId: row.billingTaxId,
      order: row.billingOrder,
      attendee,
    },
    lines: storedLines.parse(row.billed),
    taxName: settings.taxName,
    note: settings.invoiceNote,
    reference: row.reference,
    bankDetails: settings.bankDetails,
    corrects: null,
  };
}

/** The counter is a row and not a sequence, so a transaction that fails leaves no gap. */
async function issue(
  locked: LockedRegistrations,
  row: RegistrationRow,
  content: InvoiceContent,
  corrects?: Invoice,
): Promise<void> {
  const { tx, conference } = locked;
  const counter = corrects ? "lastCreditNote" : "lastInvoice";
  const counted = await tx.registrationSettings.update({
    where: { conferenceId: conference.id },
    data: { [counter]: { increment: 1 } },
  });
  const number = counted[counter];
  const code = codeOf(counted.invoicePrefix + (corrects ? "R" : ""), number);
  await tx.invoice.create({
    data: {
      conferenceId: conference.id,
      registrationId: row.id,
      kind: corrects ? "creditNote" : "invoice",
      correctsId: corrects?.id,
      number,
      code,
      day: today(conference.timeZone),
      total: totalOf(content.lines),
      content,
    },
    select: { id: true },
  });
  await logChange(tx, locked, corrects ? "registration.audit.credited" : "registration.audit.invoiced", {
    subject: code,
  });
}

export type InvoiceOptions = {
  /** Issues one although the seat is not confirmed yet. */
  invoiceNow?: boolean;
  /** The billing details were just saved, so a difference in them is meant. */
  rebill?: boolean;
};

/** Leaves at most one invoice standing, and that one for exactly what is charged. */
export async function reconcileInvoices(
  locked: LockedRegistrations,
  row: RegistrationRow,
  options: InvoiceOptions,
): Promise<void> {
  const { tx, settings } = locked;
  const standing = await tx.invoice.findFirst({ where: { registrationId: row.id, kind: "invoice", correction: null } });
  const draft = draftInvoice(locked, row);
  if (standing) {
    const old = invoiceContent.parse(standing.content);
    if (!options.rebill) draft.buyer = old.buyer;
    if (isDeepStrictEqual([old.lines, old.buyer], [draft.lines, draft.buyer])) return;
    const lines = old.lines.map((line) => ({ ...line, unitPrice: 0 - line.unitPrice }));
    await issue(locked, row, { ...old, lines, corrects: standing.code }, standing);
  }
  if (isInvoiceDue(settings, row, standing !== null || options.invoiceNow)) await issue(locked, row, draft);
}

/** For registrations that have none yet, numbered in their order. */
export async function issueFirstInvoices(locked: LockedRegistrations, rows: Billed[]): Promise<void> {
  if (rows.length === 0) return;
  const { id: conferenceId, timeZone } = locked.conference;
  const { lastInvoice, invoicePrefix } = await locked.tx.registrationSettings.update({
    where: { conferenceId },
    data: { lastInvoice: { increment: rows.length } },
  });
  const common = { conferenceId, kind: "invoice", day: today(timeZone), createdAt: new Date() };
  const invoices = rows.map((row, at) => {
    const [number, content] = [lastInvoice - rows.length + at + 1, draftInvoice(locked, row)];
    const code = codeOf(invoicePrefix, number);
    return { ...common, id: v7(), registrationId: row.id, number, code, total: totalOf(content.lines), content };
  });
  await insertRows(locked.tx, "Invoice", invoices, "fail");
  await logChanges(
    locked.tx,
    locked,
    "registration.audit.invoiced",
    invoices.map(({ code }) => code),
  );
}
