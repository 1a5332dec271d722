import { z } from "zod";
import { line } from "@/lib/core/errors/fields";
import { releasedText, storedContent } from "./form";

const moment = z.iso.datetime({ offset: true });

/** The columns of a review that is set aside. It may gain fields with defaults, and lose none. */
export const setAsideContent = z.object({
  ...storedContent.shape,
  score: z.number().min(1).max(5).nullable(),
  isExternal: z.boolean(),
  isWithheld: z.boolean(),
  releasedText: releasedText.nullable(),
  submissionVersion: z.int32().nullable(),
  assignedAt: moment,
  startedAt: moment.nullable(),
});

export const setAsideInput = z.object({ reason: line(500) });
