// What a proposal stores besides its pairs.

import { z } from "zod";
import { taskKind } from "@/lib/platform/jobs/tasks";

export const proposalTask = taskKind("reviews.propose");

export const proposalRequest = z.object({
  reviewsPerSubmission: z.number(),
  minLoad: z.number().nullable(),
  maxLoad: z.number().nullable(),
  trackId: z.string().nullable(),
  fair: z.boolean(),
  /** Whether reviews that nobody has started may move. */
  reshuffle: z.boolean(),
  includeChairs: z.boolean(),
  submissionIds: z.array(z.string()),
  /** The chair's conflicts. Reviews of these count towards no load, or the loads would reveal the reviewers. */
  hiddenIds: z.array(z.string()),
});

export const proposalOutcome = z.object({
  total: z.number(),
  optimum: z.number(),
  maxLoad: z.number(),
  reviewerIds: z.array(z.string()),
  /** How many submissions were assigned apart from the rest, because a chair is in conflict with them. */
  apart: z.number().default(0),
  bottlenecks: z.array(
    z.object({
      kind: z.enum(["eligible", "capacity", "minLoad", "pinned"]),
      papers: z.array(z.string()),
      reviewers: z.array(z.string()),
      gap: z.number(),
    }),
  ),
});

export type ProposalRequest = z.output<typeof proposalRequest>;
export type ProposalOutcome = z.output<typeof proposalOutcome>;
