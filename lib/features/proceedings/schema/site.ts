import type { MessageKey } from "@/lib/core/i18n/translate";
import { parseDocument } from "@/lib/core/markup/parse";
import { blocksText } from "@/lib/core/markup/plain";
import { shortened } from "@/lib/core/text/shorten";
import { today } from "@/lib/core/time/wall-clock";
import { isRegistrationOpen } from "@/lib/features/registration/policy";
import { isCallOpen } from "@/lib/features/submissions/policy/submissions";
import type { Conference } from "@/lib/platform/db/client";

export type Step = { path: string; label: MessageKey };

/** What a visitor can do now, the most pressing first. */
export function nextSteps(conference: Conference, parts: SiteParts): Step[] {
  const offer = (isOpen: boolean, path: string, label: MessageKey): Step[] => (isOpen ? [{ path, label }] : []);
  const submit = offer(isCallOpen(conference), "submit", "submissions.start");
  const register = offer(isRegistrationOpen(conference), "register", "registration.register");
  const programme = offer(parts.programme, "programme", "site.seeProgramme");
  const book = offer(parts.book, "book.pdf", "site.downloadBook");
  const day = today(conference.timeZone);
  if (day > conference.endDate)
    return [...book, ...offer(parts.abstracts, "abstracts", "site.browseAbstracts"), ...programme];
  if (day >= conference.startDate)
    return [...programme, ...offer(parts.venue, "venue", "site.findTheWay"), ...book, ...register, ...submit];
  return [...submit, ...register, ...programme, ...book];
}

export type SiteParts = Record<
  "programme" | "abstracts" | "people" | "committees" | "venue" | "news" | "book",
  boolean
>;

/** The opening of a text, without markup, for search results and link previews. */
export function summaryOf(text: string): string {
  const paragraphs = parseDocument(text.slice(0, 1500)).blocks.filter(({ type }) => type === "paragraph");
  return shortened(blocksText(paragraphs).replace(/\s+/g, " "), 280);
}
