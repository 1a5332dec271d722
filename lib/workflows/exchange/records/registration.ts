// Stripe's keys stay behind, and no imported payment counts as the operator's: a file must not reach that account.

import { z } from "zod";
import { day } from "@/lib/core/errors/fields";
import { LOCALES } from "@/lib/core/i18n/locales";
import type { Line } from "@/lib/features/registration/schema/pricing";
import { bankLineKey, bankLineOf } from "@/lib/features/registration/schema/statement";
import {
  invoiceContent,
  storedAnswers,
  storedCompanions,
  storedLines,
  storedVisa,
} from "@/lib/features/registration/schema/stored";
import {
  InvoiceKind,
  LedgerKind,
  PaperSize,
  PaymentMethod,
  PriceTier,
  RegistrationQuestionType,
  RegistrationStatus,
} from "@/lib/platform/db/client";
import {
  type ExportScope,
  flag,
  instant,
  maybe,
  natural,
  prose,
  type Relink,
  ref,
  relinkKeys,
  section,
  whole,
  wordList,
  words,
} from "./section";

const ofRegistration = ({ conferenceId }: ExportScope): object => ({ registration: { conferenceId } });
const listed = { position: natural, name: words, description: prose, price: natural };
const percent = natural.max(100);
const code = z.string().regex(/^[\w-]{1,64}$/);

const relinkLines = (lines: Line[], relink: Relink): Line[] =>
  lines.map((line) => ({ ...line, key: relink(line.key, "feeCategories", "extras", "discountCodes") }));

export const REGISTRATION_SECTIONS = {
  registering: section({
    model: "registrationSettings",
    settingsOf: ["feeCategories", "extras", "discountCodes", "registrationQuestions", "registrations"],
    fields: {
      instructions: prose,
      capacity: maybe(natural),
      offerHours: natural.default(48),
      maxCompanions: natural.default(0),
      changesUntil: maybe(day),
      currency: z
        .string()
        .regex(/^[A-Z]{3}$/)
        .default("EUR"),
      companionPrice: natural.default(0),
      earlyUntil: maybe(day),
      lateFrom: maybe(day),
      holdDays: natural.nullable().default(14),
      freeCancelUntil: maybe(day),
      cancelFeePercent: percent.default(0),
      bankDetails: prose,
      takesAtDesk: flag,
      takesCards: z.boolean().default(true),
      issuerName: prose,
      issuerAddress: prose,
      issuerTaxId: prose,
      taxName: prose,
      taxRate: natural.default(0),
      invoicePrefix: prose,
      invoiceNote: prose,
      invoiceAtOnce: flag,
      lastInvoice: natural.default(0),
      lastCreditNote: natural.default(0),
      signatory: prose,
      signatoryRole: prose,
      paper: z.enum(PaperSize).default("a4"),
    },
  }),
  feeCategories: section({
    model: "feeCategory",
    prefix: "fee",
    fields: { ...listed, earlyPrice: maybe(natural), latePrice: maybe(natural), needsApproval: flag, isHidden: flag },
  }),
  extras: section({
    model: "extra",
    prefix: "extra",
    fields: { ...listed, taxRate: maybe(natural), capacity: maybe(natural) },
  }),
  discountCodes: section({
    model: "discountCode",
    prefix: "code",
    fields: {
      position: natural,
      code: ref,
      percent: maybe(percent),
      amount: maybe(natural),
      coversExtras: flag,
      maxUses: maybe(natural),
      validUntil: maybe(day),
    },
  }),
  registrationQuestions: section({
    model: "registrationQuestion",
    prefix: "question",
    fields: {
      position: natural,
      type: z.enum(RegistrationQuestionType),
      label: words,
      help: prose,
      options: wordList,
      isRequired: flag,
    },
  }),
  registrations: section({
    model: "registration",
    prefix: "registration",
    links: { person: "people", category: "feeCategories", code: "discountCodes", proofFile: "files" },
    fields: {
      person: ref,
      status: z.enum(RegistrationStatus),
      reference: code,
      ticket: code,
      locale: maybe(z.enum(LOCALES)),
      createdAt: instant,
      queuedAt: instant,
      expiresAt: maybe(instant),
      checkedInAt: maybe(instant),
      category: maybe(ref),
      tier: z.enum(PriceTier).default("regular"),
      code: maybe(ref),
      isApproved: flag,
      proofNote: prose,
      proofFile: maybe(ref),
      companions: storedCompanions.default([]),
      answers: storedAnswers.default({}),
      isListed: flag,
      diet: ref.default("any"),
      needs: prose,
      billingName: prose,
      billingAddress: prose,
      billingTaxId: prose,
      billingOrder: prose,
      lines: storedLines.default([]),
      billed: storedLines.default([]),
      charged: natural.default(0),
      paid: natural.default(0),
      paidLate: flag,
      visa: storedVisa.default(null),
      visaIssuedAt: maybe(instant),
      missingGlyphs: wordList,
    },
    relink: ({ answers, lines, billed }, relink) => ({
      answers: relinkKeys(answers, relink, "registrationQuestions"),
      lines: relinkLines(lines, relink),
      billed: relinkLines(billed, relink),
    }),
    toColumns: (row) => ({ ...row, balance: Number(row.charged) - Number(row.paid) }),
  }),
  extraBookings: section({
    model: "extraBooking",
    where: ofRegistration,
    links: { registration: "registrations", extra: "extras" },
    fields: { registration: ref, extra: ref, quantity: natural.min(1) },
  }),
  ledger: section({
    model: "ledgerEntry",
    prefix: "entry",
    where: ofRegistration,
    orderBy: { serial: "asc" },
    links: { registration: "registrations" },
    fields: {
      registration: ref,
      kind: z.enum(LedgerKind),
      amount: whole,
      method: maybe(z.enum(PaymentMethod)),
      day,
      note: prose,
      createdAt: instant,
      /** Names the line of a bank statement that it came from, so that no later statement counts it again. */
      bankLine: maybe(z.string().regex(/^[\w-]{1,64} \d{1,6}$/)),
    },
    toBundle: (row) => ({ ...row, bankLine: bankLineOf(row.sourceKey as string | null) }),
    toColumns: ({ bankLine, ...row }, conferenceId) => ({
      ...row,
      sourceKey: bankLine ? bankLineKey(conferenceId, String(bankLine)) : null,
    }),
  }),
  cardPayments: section({
    model: "cardPayment",
    where: (exportScope) => ({ ...ofRegistration(exportScope), received: { gt: 0 } }),
    prefix: "card",
    links: { registration: "registrations" },
    fields: {
      registration: ref,
      amount: natural,
      received: natural,
      refunded: natural.default(0),
      paymentIntentId: maybe(ref),
      expiresAt: instant,
    },
    toColumns: (row) => ({ ...row, byOperator: false }),
  }),
  invoices: section({
    model: "invoice",
    prefix: "invoice",
    links: { registration: "registrations", corrects: "invoices" },
    fields: {
      registration: ref,
      kind: z.enum(InvoiceKind),
      number: natural,
      code: words,
      day,
      total: whole,
      corrects: maybe(ref),
      createdAt: instant,
      content: invoiceContent,
    },
    relink: ({ content }, relink) => ({ content: { ...content, lines: relinkLines(content.lines, relink) } }),
  }),
  certificates: section({
    model: "certificate",
    where: ofRegistration,
    links: { registration: "registrations" },
    fields: {
      registration: ref,
      submissionId: prose,
      code,
      name: words,
      title: maybe(words),
      issuedAt: instant,
      revokedAt: maybe(instant),
    },
    relink: ({ submissionId }, relink) => ({ submissionId: relink(submissionId, "submissions") }),
  }),
};
