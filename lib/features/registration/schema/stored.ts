// The shapes of the JSON columns.
import { z } from "zod";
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
  z.object({ key: z.string(), label: z.string(), quantity: z.number(), unitPrice: z.number(), taxRate: z.number() }),
);

export const storedCompanions = z.array(z.object({ name: z.string(), diet: storedDiet }));
export type Companion = z.output<typeof storedCompanions>[number];

export const storedAnswers = z.record(z.string(), z.union([z.string(), z.array(z.string())]));
export type Answers = z.output<typeof storedAnswers>;

export const storedVisa = z
  .object({ passportName: z.string(), passportNumber: z.string(), nationality: z.string(), birthDate: z.string() })
  .nullable();
export type Visa = NonNullable<z.output<typeof storedVisa>>;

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
});
export type InvoiceContent = z.output<typeof invoiceContent>;
