import { z } from "zod";
import { country, email, line, orNull, requiredLine, text, wholeNumber } from "@/lib/core/errors/fields";
import { MAX_AUTHORS } from "@/lib/core/text/byline";
import { MAX_BODY_LENGTH } from "./content";

export const PAPER_STATUSES = [
  "draft",
  "submitted",
  "withdrawn",
  "accepted",
  "rejected",
  "waitlisted",
  "revision",
] as const;
export type PaperStatus = (typeof PAPER_STATUSES)[number];
export const UNDECIDED: PaperStatus[] = ["draft", "submitted", "withdrawn"];

export const personInput = z.object({
  sourceId: line().optional(),
  givenName: line(),
  familyName: requiredLine(),
  email: orNull(email),
  affiliation: line(500),
  country: orNull(country),
});
const flag = z.boolean().default(false);

export const paperInput = z.object({
  number: wholeNumber(1, 999_999_999),
  title: requiredLine(500),
  body: text(MAX_BODY_LENGTH),
  authors: z
    .array(personInput.extend({ isPresenter: flag, isContact: flag }))
    .min(1)
    .max(MAX_AUTHORS),
  keywords: z.array(requiredLine()).max(30).default([]),
  topics: z.array(requiredLine()).max(200).default([]),
  track: line(),
  kind: line(),
  status: z.enum(PAPER_STATUSES).default("submitted"),
  /** Whether the authors know the decision. */
  isReleased: z.boolean().default(true),
  submittedAt: z.date().optional(),
});
export type Paper = z.output<typeof paperInput>;
