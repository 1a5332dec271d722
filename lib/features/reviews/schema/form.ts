// The review form that a chair designs, and what a reviewer's entries in it must be. Knows no database.
import { z } from "zod";
import {
  checkbox,
  line,
  orNull,
  requiredLine,
  requiredText,
  text,
  version,
  wholeNumber,
} from "@/lib/core/errors/fields";
import { LONGEST_TEXT } from "./input";

/** The standard criterion, which is worded in each reader's language until it gets a label. */
export const OVERALL = "overall";

const key = z.string().regex(/^(overall|k[a-z0-9]{1,30})$/, "errors.invalid");
const criterion = z
  .object({ key, label: line(), hint: line(500), weight: wholeNumber(0, 100), max: wholeNumber(2, 10) })
  .refine((entry) => entry.label || entry.key === OVERALL, { path: ["label"], error: "errors.required" });
const question = z.object({ key, label: requiredLine(), forAuthors: checkbox, isRequired: checkbox });
const hasDistinctKeys = (entries: { key: string }[]): boolean =>
  new Set(entries.map((entry) => entry.key)).size === entries.length;

export const formDesign = z.object({
  guidance: text(5000),
  asksConfidence: checkbox,
  criteria: z
    .array(criterion)
    .max(12)
    .refine(hasDistinctKeys, "errors.invalid")
    .refine((criteria) => criteria.some(({ weight }) => weight > 0), "reviews.form.needsWeight"),
  questions: z.array(question).max(12).refine(hasDistinctKeys, "errors.invalid").default([]),
});

export type FormDesign = z.output<typeof formDesign>;
export type Criterion = FormDesign["criteria"][number];

export const STANDARD_FORM: FormDesign = {
  guidance: "",
  asksConfidence: true,
  criteria: [{ key: OVERALL, label: "", hint: "", weight: 1, max: 5 }],
  questions: [],
};

export type Ratings = Record<string, number | null>;
export type ReviewContent = {
  ratings: Ratings;
  answers: Record<string, string>;
  confidence: number | null;
  forAuthors: string;
  forCommittee: string;
};

export const storedContent = z.object({
  ratings: z.record(z.string(), z.number().nullable()),
  answers: z.record(z.string(), z.string()),
  confidence: z.number().nullable(),
  forAuthors: z.string(),
  forCommittee: z.string(),
}) satisfies z.ZodType<ReviewContent>;

/** A draft may leave anything out, and may run long. */
export function reviewInput(form: FormDesign, isDraft: boolean): z.ZodType<ReviewContent & { version: number }> {
  const rating = (max: number, isRequired: boolean): z.ZodType<number | null> =>
    isRequired && !isDraft ? wholeNumber(1, max) : orNull(wholeNumber(1, max));
  const prose = (isRequired: boolean): z.ZodType<string> =>
    isDraft ? text(5 * LONGEST_TEXT) : isRequired ? requiredText(LONGEST_TEXT) : text(LONGEST_TEXT);
  return z.object({
    version,
    ratings: z.object(Object.fromEntries(form.criteria.map(({ key, max }) => [key, rating(max, true)]))).prefault({}),
    answers: z.object(Object.fromEntries(form.questions.map((one) => [one.key, prose(one.isRequired)]))).prefault({}),
    confidence: rating(3, form.asksConfidence),
    forAuthors: prose(true),
    forCommittee: prose(false),
  });
}

/** Each rating is put on the scale from 1 to 5 first, so that only the weights decide how much it counts. */
export function weightedScore({ criteria }: FormDesign, ratings: Ratings): number | null {
  let [sum, weights] = [0, 0];
  for (const { key, weight, max } of criteria) {
    const rating = ratings[key];
    if (!rating) continue;
    sum += weight * (1 + (4 * (rating - 1)) / (max - 1));
    weights += weight;
  }
  return weights > 0 ? sum / weights : null;
}

/** What authors go on reading of a review while its changes are withheld. */
export const releasedText = z.object({
  forAuthors: z.string(),
  answers: z.record(z.string(), z.string()),
  submissionVersion: z.number().nullable(),
});
