import { z } from "zod";

export const TOPICS = ["submissions", "releases", "registrations"] as const;
export type Topic = (typeof TOPICS)[number];

export const MOST_WEBHOOKS = 10;

export const webhookInput = z.object({
  url: z
    .string()
    .trim()
    .max(2000)
    .pipe(z.url({ protocol: /^https?$/, error: "webhooks.badAddress" })),
  topics: z.array(z.enum(TOPICS)).max(10).default([]),
});
