// What an invoice issued now would say, and what it still lacks. The rules are Article 226 of Directive 2006/112/EC.

import { fullName, type Named } from "@/lib/core/text/names";
import { headOf, nameForPayer, payerOf } from "@/lib/features/registration/schema/billing";
import type { Line } from "@/lib/features/registration/schema/pricing";
import { totalOf } from "@/lib/features/registration/schema/pricing";
import type {
  Billing,
  LockedRegistrations,
  RegistrationRow,
  RegistrationSettings,
} from "@/lib/features/registration/schema/rows";
import { type InvoiceContent, storedLines } from "@/lib/features/registration/schema/stored";
import type { Conference, Tx } from "@/lib/platform/db/client";
import { bankAccountIn } from "../payments/bank-account";

type Rules = Pick<LockedRegistrations, "conference" | "settings">;
type Issuer = Pick<
  RegistrationSettings,
  "issuerName" | "issuerAddress" | "issuerTaxId" | "invoiceNote" | "exemptionNote"
>;
export type Buyer = InvoiceContent["buyer"];
export type Billed = Pick<
  RegistrationRow,
  "reference" | "taxTreatment" | `billing${"Name" | "Address" | "TaxId" | "Order"}`
>;

const EU = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK".split(" ");

/** Elsewhere, an issuer who charges no tax may have no tax number and need no note. */
export function issuerGaps(issuer: Issuer, country: string | null, taxRates: number[]): (keyof Issuer)[] {
  const isInEu = EU.includes(country ?? "");
  const gaps: [keyof Issuer, boolean][] = [
    ["issuerName", true],
    ["issuerAddress", true],
    ["issuerTaxId", isInEu || taxRates.some((rate) => rate > 0)],
    // Before there was a field for it, the ground went into the general note.
    ["exemptionNote", isInEu && taxRates.includes(0) && !issuer.invoiceNote],
  ];
  return gaps.flatMap(([field, isNeeded]) => (isNeeded && !issuer[field] ? field : []));
}

/** For all that is on offer. */
export async function readIssuerGaps(
  tx: Tx,
  conference: Conference,
  issuer: Issuer & { taxRate: number },
): Promise<(keyof Issuer)[]> {
  const extras = await tx.extra.findMany({
    where: { conferenceId: conference.id, price: { gt: 0 } },
    select: { taxRate: true },
  });
  return issuerGaps(issuer, conference.country, [issuer.taxRate, ...extras.flatMap(({ taxRate }) => taxRate ?? [])]);
}

export type InvoiceGap = "issuer" | "billingAddress" | "billingTaxId";

/** Article 220a allows a simplified invoice, without the buyer's details, for up to 100 euros. */
const MOST_SIMPLIFIED = 10_000;

/** `charged` is the whole sale, of which this invoice may be a part. */
export function gapIn(
  { conference, settings }: Rules,
  { buyer, seller, lines, terms, currency }: InvoiceContent,
  charged = totalOf(lines),
): InvoiceGap | null {
  const isSmall = currency === "EUR" && charged <= MOST_SIMPLIFIED && !terms?.isReverseCharge;
  if (isSmall && settings.issuerName && seller.address) return null;
  const rates = terms?.isReverseCharge
    ? [1]
    : lines.filter(({ unitPrice }) => unitPrice !== 0).map(({ taxRate }) => taxRate);
  if (issuerGaps(settings, conference.country, rates).length > 0) return "issuer";
  if (!buyer.address) return "billingAddress";
  return terms?.isReverseCharge && !buyer.taxId ? "billingTaxId" : null;
}

export function buyerOf(billed: Billed, payer: Named, attendee: string): Buyer {
  const { billingName, billingAddress: address, billingTaxId: taxId, billingOrder: order } = billed;
  return { name: billingName || fullName(payer), address, taxId, order, attendee };
}

/** The purchase order is the funder's, so it is not on the invoice for social events. */
export function buyerFor(billing: Billing, isSocial: boolean): Buyer {
  const head = headOf(billing);
  const payer = billing.group ? payerOf(billing.group) : billing.rows[0].person;
  const buyer = buyerOf(head, payer, billing.group ? "" : fullName(payer));
  if (!isSocial) return buyer;
  const isPrivate = head.privateAddress !== "" && head.taxTreatment === "standard";
  return { ...buyer, order: "", ...(isPrivate && { name: fullName(payer), address: head.privateAddress, taxId: "" }) };
}

export function billedLines({ group, rows }: Billing): Line[] {
  return rows.flatMap((row) => {
    const seat = { reference: row.reference, name: fullName(nameForPayer(row)) };
    return storedLines.parse(row.billed).map((line) => (group ? { ...line, seat } : line));
  });
}

export function draftInvoice(
  { conference, settings }: Rules,
  billed: Billed,
  buyer: Buyer,
  lines: Line[],
): InvoiceContent {
  const { name, city, startDate, endDate, locale } = conference;
  const isReverseCharge = billed.taxTreatment === "reverseCharge";
  const isExempt = !isReverseCharge && lines.some(({ taxRate, unitPrice }) => taxRate === 0 && unitPrice !== 0);
  return {
    ...{ locale, buyer, lines, currency: settings.currency },
    event: { name, city, startDate, endDate },
    seller: { name: settings.issuerName || name, address: settings.issuerAddress, taxId: settings.issuerTaxId },
    taxName: settings.taxName,
    note: settings.invoiceNote,
    reference: billed.reference,
    bankDetails: settings.bankDetails,
    corrects: null,
    terms: {
      ...{ isReverseCharge, paid: 0, paidOn: null, adds: [], isPartial: false },
      exemptionNote: isExempt ? settings.exemptionNote : "",
      account: bankAccountIn(settings),
    },
  };
}

/** All that is charged, as one document: for a pro-forma or a receipt. */
export function draftWhole(rules: Rules, billing: Billing): InvoiceContent {
  return draftInvoice(rules, headOf(billing), buyerFor(billing, false), billedLines(billing));
}

export function markPaid({ terms, lines }: InvoiceContent, paid: number, paidOn: string | null): void {
  if (terms && paid > 0) Object.assign(terms, { paid: Math.min(paid, totalOf(lines)), paidOn });
}
