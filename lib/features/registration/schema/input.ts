import { z } from "zod";
import {
  checkbox,
  country,
  day,
  email,
  id,
  line,
  orNull,
  requiredLine,
  text,
  version,
  wholeNumber,
} from "@/lib/core/errors/fields";
import { decimalsOf, MAX_AMOUNT, scaled } from "@/lib/core/money/money";
import { cleanText } from "@/lib/core/text/clean";
import { names } from "@/lib/features/people/schema";
import { DIETS } from "./stored";

function decimal(decimals: number, min: number, max: number): z.ZodType<number> {
  return z.union([z.string().trim().min(1), z.number()]).transform((given, context) => {
    const value = scaled(String(given), decimals);
    if (value !== null && value >= min && value <= max) return value;
    const params = { example: (12).toFixed(decimals), min: min / 10 ** decimals, max: max / 10 ** decimals };
    context.addIssue({ code: "custom", message: "registration.refusals.amount", params });
    return z.NEVER;
  });
}

/** Given in major units, as people write it, and read into minor ones. */
export const amountIn = (currency: string, min = 0): z.ZodType<number> =>
  decimal(decimalsOf(currency), min, MAX_AMOUNT);
export const taxRate = decimal(2, 0, 10_000);
export const discountCode = z
  .string()
  .trim()
  .toUpperCase()
  .max(40)
  .regex(/^[\p{L}\p{N}_-]*$/u, "registration.refusals.codeShape");

const kept = (max: number): z.ZodOptional<z.ZodString> => z.string().overwrite(cleanText).max(max).optional();
const diet = z.enum(DIETS).default("any");

export const billingInput = z.object({
  billingName: line(300),
  billingAddress: text(500),
  billingTaxId: line(60),
  billingOrder: line(),
});

export const registrationInput = z.object({
  ...names,
  country: orNull(country),
  version: orNull(version),
  categoryId: orNull(id),
  companions: z
    .array(z.object({ name: requiredLine(), diet }))
    .max(10)
    .default([]),
  extras: z.record(id, wholeNumber(0, 11)).default({}),
  /** By the id of a type of room. Without one, a stay is as it was, or else takes all the nights on offer. */
  stays: z.record(id, z.object({ arrival: day, departure: day })).default({}),
  code: discountCode.default(""),
  proofNote: text(1000),
  proof: z.unknown().optional(),
  answers: z.record(id, z.union([text(2000), z.array(line(300)).max(100)])).default({}),
  diet,
  needs: text(1000),
  isListed: checkbox,
  ...billingInput.shape,
  // Left out, these stay as they are, since older programs do not send them.
  motivation: kept(3000),
  roommate: kept(300),
  privateAddress: kept(500),
});
export type RegistrationInput = z.output<typeof registrationInput>;

/** Somebody whom another person registers. */
export const colleagueInput = z.object({ ...names, email: orNull(email) });
export type Colleague = z.output<typeof colleagueInput>;

export const memberInput = registrationInput
  .pick({ categoryId: true, extras: true, stays: true, proofNote: true })
  .extend(colleagueInput.shape);

export const MOST_ADDED_AT_ONCE = 30;
export const MOST_MEMBERS = 200;
export const TAX_TREATMENTS = ["standard", "reverseCharge", "exempt"] as const;
export const PRICE_TIERS = ["early", "regular", "late"] as const;

export const visaInput = z.object({
  passportName: requiredLine(),
  passportNumber: requiredLine(30),
  nationality: country,
  birthDate: day,
});

export const REGISTRATION_DEADLINES = ["earlyUntil", "lateFrom", "freeCancelUntil", "changesUntil"] as const;
export type RegistrationDeadline = (typeof REGISTRATION_DEADLINES)[number];
