import { z } from "zod";
import { checkbox, id, orNull, requiredLine, requiredText, version, wholeNumber } from "@/lib/core/errors/fields";

export const wordingInput = z.object({ subject: requiredLine(500), body: requiredText(100_000) });
export const templateInput = wordingInput.extend({ version });
export const previewInput = wordingInput.extend({ personId: orNull(id) });

export const letterInput = previewInput.extend({ isEssential: checkbox });

export const REMINDER_DAYS = [14, 7, 3, 1];
export const remindersInput = z.object({ days: z.array(wholeNumber(1, 60)).max(6).default([]) });

export type Wording = { subject: string; body: string };

/** A link with a token acts for its recipient, so nobody else gets to read it. */
export function withoutTokens({ subject, body }: Wording): Wording {
  const mask = (text: string): string => text.replace(/([?&]token=)[\w-]+/g, "$1…");
  return { subject: mask(subject), body: mask(body) };
}

/** Stored with a mail. It may gain optional fields, and lose none; mail from before a field existed lacks it. */
export const mailFacts = z
  .object({
    /** Of mail to a group: its key, and whose conflicts of interest it left out. */
    audience: z.string(),
    writerIds: z.array(z.string()),
    /** It also goes to those who have unsubscribed. */
    isEssential: z.boolean(),
    decision: z.string(),
    namesKind: z.boolean(),
    role: z.string(),
    trackId: z.string().nullable(),
    /** The programme release that its recipient knew. */
    sinceRelease: z.number(),
    talkId: z.string(),
    startDate: z.string(),
    endDate: z.string(),
    deadlines: z.array(z.string()),
    message: z.string(),
    registrationId: z.string(),
    groupId: z.string(),
    /** The payment or refund that it tells of. */
    entryId: z.string(),
    invoiceIds: z.array(z.string()),
  })
  .partial()
  .catch({});
export type MailFacts = z.output<typeof mailFacts>;

export const storedValues = z.record(z.string(), z.string()).catch({});
export const storedWording = z.object({ subject: z.string(), body: z.string() }).nullable().catch(null);
