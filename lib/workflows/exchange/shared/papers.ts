// How spreadsheets and other systems write a submission's status and authors.

import { fold } from "@/lib/core/text/clean";
import type { PaperStatus } from "@/lib/features/submissions/schema/imported";

const STATUS_WORDS: [RegExp, PaperStatus][] = [
  [/^(|no decision|undecided|unspecified|submitted|pending|under.review|enviad[oa]|pendiente)$/, "submitted"],
  [/withdraw|retirad/, "withdrawn"],
  [/\?|probabl|maybe|weak/, "submitted"],
  [/reject|rechaz|not accept|no acept|declin/, "rejected"],
  [/condition|condicion|revis|shepherd/, "revision"],
  [/wait|espera/, "waitlisted"],
  [/accept|acept/, "accepted"],
];

export function readStatus(words: string): PaperStatus | undefined {
  return STATUS_WORDS.find(([shape]) => shape.test(fold(words).trim()))?.[1];
}

/** "A B, C D and E F", or with semicolons or lines, between which "Family, Given" may stand. */
export function splitAuthors(byline: string): string[] {
  const isOneInverted = /^[^,;\s]+,[^,;]+$/.test(byline) && !/\s(and|&)\s/.test(byline);
  const parts = /[;\n]/.test(byline) || isOneInverted ? byline.split(/[;\n]/) : byline.split(/,|\s(?:and|&)\s/);
  return parts.map((name) => name.trim().replace(/^and\s+/, "")).filter(Boolean);
}
