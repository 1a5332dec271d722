import { z } from "zod";
import { id, orNull, requiredText, text, version, wholeNumber } from "@/lib/errors/fields";

export const SCORES = [5, 4, 3, 2, 1] as const;
export const CONFIDENCES = [3, 2, 1] as const;
export const DECISIONS = ["accepted", "rejected", "waitlisted", "revision"] as const;

export const reviewInput = z.object({
  version,
  score: wholeNumber(1, 5),
  confidence: wholeNumber(1, 3),
  forAuthors: requiredText(20_000),
  forCommittee: text(20_000),
});

export const assignmentInput = z.object({ reviewerId: id });
export const decisionInput = z.object({ decision: orNull(z.enum(DECISIONS)) });
