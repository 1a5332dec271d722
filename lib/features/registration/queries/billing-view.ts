// The money of a registration or a group, as its payer or an organizer sees it.

import { renderSVG } from "uqr";
import { sum } from "@/lib/core/money/money";
import { fullName } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import type { Invoice, LedgerEntry, RegistrationSettings, TaxTreatment } from "@/lib/platform/db/client";
import { db } from "@/lib/platform/db/client";
import { paidByPart } from "../internal/allocation";
import type { InvoiceGap } from "../internal/invoices/content";
import { draftWhole, gapIn } from "../internal/invoices/content";
import { bankAccountIn, epcPayload } from "../internal/payments/bank-account";
import { cardMode, cardPaymentsOf } from "../internal/payments/cards";
import { isEnteredByHand, trueMovements } from "../internal/payments/movements";
import { fillPaymentLink } from "../internal/payments/payment-link";
import type { Sums } from "../schema/billing";
import {
  headOf,
  isPayable,
  nameForPayer,
  payableAmount,
  payerAddresseeOf,
  payerName,
  recordsOf,
  sumsOf,
} from "../schema/billing";
import type { Billing, LockedRegistrations } from "../schema/rows";
import { invoiceContent } from "../schema/stored";

export type PaymentView = {
  amount: number;
  card: "live" | "test" | null;
  /** A test payment has come back from Stripe. */
  isTested: boolean;
  atDesk: boolean;
  /** Choosing the desk would confirm a seat. */
  isHeld: boolean;
  bankDetails: string;
  /** The picture of the QR code for a transfer, as a data address. */
  qr: string | null;
  link: string | null;
};

export type EntryView = Pick<LedgerEntry, "id" | "kind" | "amount" | "method" | "day" | "note" | "reason"> & {
  /** In a group, whose charge it is. */
  name: string;
  isCorrected: boolean;
  isCorrectable: boolean;
};

export type InvoiceView = Pick<Invoice, "id" | "kind" | "code" | "day" | "total"> & {
  isSocial: boolean;
  credited: "wholly" | "partly" | null;
  /** What is left to pay of it today. */
  due: number;
};

export type BillingView = Sums & {
  id: string;
  reference: string;
  currency: string;
  /** Set while there is something to pay. */
  payment: PaymentView | null;
  paymentPending: boolean;
  ledger: EntryView[];
  invoices: InvoiceView[];
  invoiceGap: InvoiceGap | null;
  /** Something is charged that no invoice has yet. */
  isUninvoiced: boolean;
  hasIssuer: boolean;
  taxTreatment: TaxTreatment;
};

async function paymentOf(settings: RegistrationSettings, billing: Billing): Promise<PaymentView> {
  const { bankDetails, currency, paymentLink } = settings;
  const [amount, { reference }] = [payableAmount(billing), headOf(billing)];
  const [account, card] = [bankAccountIn(settings), cardMode(settings)];
  const payload = account && epcPayload(account, amount, reference);
  const email = payerAddresseeOf(billing).email ?? "";
  return {
    ...{ amount, card, bankDetails, atDesk: settings.takesAtDesk },
    isTested:
      card === "test" &&
      (await db().cardPayment.count({ where: { ...cardPaymentsOf(billing), isTest: true, state: { not: "open" } } })) >
        0,
    isHeld: billing.rows.some(({ status }) => status === "held"),
    qr: payload && `data:image/svg+xml,${encodeURIComponent(renderSVG(payload, { ecc: "M", border: 4 }))}`,
    link: paymentLink
      ? fillPaymentLink(paymentLink, { amount, currency, reference, email, name: payerName(billing) })
      : null,
  };
}

/** Only organizers see mistakes, their corrections and the notes. */
function ledgerOf(
  entries: (LedgerEntry & { registration: Parameters<typeof nameForPayer>[0] })[],
  forTeam: boolean,
): EntryView[] {
  const shown = forTeam
    ? entries.filter(({ reason }) => reason !== "allocation")
    : [...entries.filter(({ kind }) => kind === "charge"), ...trueMovements(entries)];
  return shown
    .sort((a, b) => a.serial - b.serial)
    .map((entry) => {
      const { id, kind, amount, method, day, reason } = entry;
      const member = entry.groupId && (kind === "charge" || reason === "carried") && entry.registration;
      const isCorrected = entries.some(({ correctsId }) => correctsId === id);
      return {
        ...{ id, kind, amount, method, day, reason, isCorrected },
        note: forTeam ? entry.note : "",
        name: member ? fullName(nameForPayer(member)) : "",
        isCorrectable: forTeam && !isCorrected && isEnteredByHand(entry),
      };
    });
}

/** What was paid counts for the oldest invoices first. */
function invoicesOf(invoices: Invoice[], { rows }: Billing): InvoiceView[] {
  const left = paidByPart(rows);
  return invoices.map(({ id, kind, code, day, total, content }) => {
    const standing =
      kind === "invoice"
        ? total + sum(invoices.filter(({ correctsId }) => correctsId === id).map((note) => note.total))
        : 0;
    const isSocial = Boolean(invoiceContent.parse(content).lines[0]?.isSocial);
    const part = isSocial ? "social" : "ordinary";
    const due = Math.max(0, standing - left[part]);
    left[part] = Math.max(0, left[part] - standing);
    const credited = kind !== "invoice" || standing === total ? null : standing === 0 ? "wholly" : "partly";
    return {
      id,
      kind,
      code,
      day,
      total,
      due,
      credited,
      isSocial,
    };
  });
}

export async function billingView(
  rules: Pick<LockedRegistrations, "conference" | "settings">,
  billing: Billing,
  forTeam: boolean,
): Promise<BillingView> {
  const { settings } = rules;
  const where = recordsOf(billing);
  const [entries, invoices, payment] = await Promise.all([
    db().ledgerEntry.findMany({
      where,
      include: { registration: { select: { entered: true, locale: true, person: { select: nameFields } } } },
    }),
    db().invoice.findMany({ where, orderBy: { id: "asc" } }),
    isPayable(billing) ? paymentOf(settings, billing) : null,
  ]);
  const { id, reference, taxTreatment } = headOf(billing);
  const sums = sumsOf(billing);
  const waits = billing.rows.some(({ invoiceWaits }) => invoiceWaits);
  return {
    ...{ id, reference, taxTreatment, payment, ...sums, currency: settings.currency },
    paymentPending: billing.rows.some((row) => row.paymentPending),
    ledger: ledgerOf(entries, forTeam),
    invoices: invoicesOf(invoices, billing),
    invoiceGap: waits ? gapIn(rules, draftWhole(rules, billing)) : null,
    isUninvoiced: sum(invoices.map(({ total }) => total)) < sums.charged,
    hasIssuer: settings.issuerName !== "",
  };
}
