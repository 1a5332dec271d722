// The shapes of the JSON columns.

import { z } from "zod";
import { day } from "@/lib/core/errors/fields";
import type { Line } from "./pricing";

export const DIETS = [
  "any",
  "vegetarian",
  "vegan",
  "pescatarian",
  "glutenFree",
  "lactoseFree",
  "halal",
  "kosher",
  "other",
] as const;
export type Diet = (typeof DIETS)[number];
export const storedDiet = z.enum(DIETS).catch("other");

export const storedLines: z.ZodType<Line[]> = z.array(
  z.object({
    key: z.string(),
    label: z.string(),
    quantity: z.number(),
    unitPrice: z.number(),
    taxRate: z.number(),
    isSocial: z.literal(true).optional(),
    stay: z.object({ arrival: day, departure: day }).optional(),
    seat: z.object({ reference: z.string(), name: z.string() }).optional(),
  }),
);

export const storedCompanions = z.array(z.object({ name: z.string(), diet: storedDiet }));
export type Companion = z.output<typeof storedCompanions>[number];

export const storedAnswers = z.record(z.string(), z.union([z.string(), z.array(z.string())]));
export type Answers = z.output<typeof storedAnswers>;

export const storedVisa = z
  .object({ passportName: z.string(), passportNumber: z.string(), nationality: z.string(), birthDate: z.string() })
  .nullable();
export type Visa = NonNullable<z.output<typeof storedVisa>>;

/** `isNewRecord` if the person's record was made from these details, so that whoever typed them may correct it. */
export const storedEntered = z
  .object({ givenName: z.string(), familyName: z.string(), email: z.string().nullable(), isNewRecord: z.boolean() })
  .nullable();
export type Entered = NonNullable<z.output<typeof storedEntered>>;

const party = z.object({ name: z.string(), address: z.string(), taxId: z.string() });

export const invoiceContent = z.object({
  locale: z.string(),
  currency: z.string(),
  event: z.object({ name: z.string(), city: z.string(), startDate: z.string(), endDate: z.string() }),
  seller: party,
  buyer: party.extend({ order: z.string(), attendee: z.string() }),
  lines: storedLines,
  taxName: z.string(),
  note: z.string(),
  reference: z.string(),
  bankDetails: z.string(),
  /** The number of the invoice that a credit note corrects. */
  corrects: z.string().nullable(),
  /** Without these, it is in the first layout, with gross prices, and must go on printing so. */
  terms: z
    .object({
      isReverseCharge: z.boolean(),
      exemptionNote: z.string(),
      /** Of this invoice, when it was issued, and the day of the last payment. */
      paid: z.number(),
      paidOn: z.string().nullable(),
      /** For the QR code of a transfer in euros. */
      account: z.object({ holder: z.string(), iban: z.string(), bic: z.string() }).nullable(),
      /** The numbers of the invoices that it adds to. */
      adds: z.array(z.string()),
      /** A credit note that leaves some of its invoice standing, or takes back the rest. */
      isPartial: z.boolean(),
      /** For a credit note: what stood of its invoice before, so that all its notes together return exactly its tax. */
      standing: z.array(z.object({ rate: z.number(), gross: z.number() })).optional(),
    })
    .optional(),
});
export type InvoiceContent = z.output<typeof invoiceContent>;
