import { z } from "zod";
import {
  checkbox,
  email,
  id,
  ids,
  line,
  orNull,
  requiredLine,
  requiredText,
  text,
  version,
  wholeNumber,
} from "@/lib/core/errors/fields";

export const DECISIONS = ["accepted", "rejected", "waitlisted", "revision"] as const;
export const BIDS = ["yes", "maybe", "no"] as const;
export const LONGEST_TEXT = 20_000;

export type BidName = (typeof BIDS)[number];
export type DecisionName = (typeof DECISIONS)[number];

const load = wholeNumber(0, 10_000);
const numbers = z.array(wholeNumber(1, 999_999_999)).max(50_000).default([]);
const loadsInOrder = ({ minLoad, maxLoad }: { minLoad: number | null; maxLoad: number | null }): boolean =>
  minLoad === null || maxLoad === null || minLoad <= maxLoad;
const LOAD_ORDER = { path: ["minLoad"], error: "reviews.loadOrder" };

export const assignmentInput = z.object({ reviewerId: id });
export const ruleInput = z.object({ reviewerId: id, kind: z.enum(["pinned", "forbidden"]) });
export const reasonInput = z.object({ reason: line(500) });
export const conflictInput = z.object({ personId: id, reason: line(500) });
export const declineInput = z.object({ reason: line(500), isConflict: checkbox });
export const bidInput = z.object({ value: orNull(z.enum(BIDS)) });
export const expertiseInput = z.object({ expertise: text(10_000), topicIds: ids });
export const externalReviewerInput = z.object({
  givenName: line(),
  familyName: requiredLine(),
  email,
  affiliation: line(300),
});
export const commentInput = z.object({ text: requiredText(LONGEST_TEXT), forAuthors: checkbox, parentId: orNull(id) });
export const versionedTextInput = z.object({ text: text(LONGEST_TEXT), version });
export const phaseInput = z.object({ phase: z.enum(["biddingOpen", "responseOpen"]), isOpen: z.boolean() });
export const capacityInput = z.object({ capacity: orNull(wholeNumber(1, 100_000)) });

export const limitsInput = z
  .object({ minLoad: orNull(load), maxLoad: orNull(load), trackIds: ids })
  .refine(loadsInOrder, LOAD_ORDER);

export const proposalInput = z
  .object({
    reviewsPerSubmission: wholeNumber(1, 20),
    minLoad: orNull(load),
    maxLoad: orNull(load),
    trackId: orNull(id),
    fair: checkbox,
    reshuffle: checkbox,
    includeChairs: checkbox,
  })
  .refine(loadsInOrder, LOAD_ORDER);

export const decisionInput = z.object({ decision: orNull(z.enum(DECISIONS)), kindId: orNull(id) });
export const bulkDecisionInput = decisionInput.extend({ numbers });
export const cutInput = z.object({ above: numbers, below: numbers, rest: z.enum(["rejected", "waitlisted", "none"]) });
