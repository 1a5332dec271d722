import { z } from "zod";
import {
  checkbox,
  email,
  id,
  ids,
  line,
  lines,
  orNull,
  requiredLine,
  text,
  version,
  wholeNumber,
} from "@/lib/core/errors/fields";
import type { FieldProblems } from "@/lib/core/errors/refusal";
import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import { decodeTexLetters } from "@/lib/core/markup/tex/letters";
import { MAX_AUTHORS } from "@/lib/core/text/byline";
import { fullName } from "@/lib/core/text/names";
import type { CallSettings, Question } from "@/lib/platform/db/client";
import { contentSchema, MAX_BODY_LENGTH, MAX_REFERENCES_LENGTH } from "./content";

export { MAX_BODY_LENGTH };
export const QUESTION_TYPES = ["text", "choice", "choices", "number", "file", "consent"] as const;
export const AUDIENCES = ["team", "reviewers", "public"] as const;
export const PAPER_RULES = ["none", "optional", "required"] as const;
export const MAX_FILE_MEGABYTES = 25;

/** Names are often pasted from a TeX file too. */
const plain = (schema: z.ZodType<string>): z.ZodType<string> => schema.transform(decodeTexLetters);

const author = z.object({
  key: z.string().default(""),
  givenName: plain(line()),
  familyName: plain(requiredLine()),
  email: orNull(email),
  affiliations: z
    .array(plain(line(500)))
    .max(10)
    .default([])
    .transform((names) => [...new Set(names.filter(Boolean))]),
  isPresenter: checkbox,
  isContact: checkbox,
});

/** What a saved version must hold. A draft may still lack what only sending it in requires. */
export const savedContent = contentSchema.extend({
  title: requiredLine(500),
  body: text(MAX_BODY_LENGTH),
  references: text(MAX_REFERENCES_LENGTH),
  acknowledgement: line(2000),
  keywords: z.preprocess(
    (value) => (typeof value === "string" ? splitKeywords(value) : value),
    z.array(plain(requiredLine())).max(30).default([]),
  ),
  kindId: id,
  trackId: orNull(id),
  topicIds: ids,
  authors: z.array(author).min(1).max(MAX_AUTHORS),
});

/** Which state of the working copy an editor window has seen. */
export const editorState = z.object({
  revision: version.optional(),
  writer: z
    .string()
    .regex(/^[\w-]{0,64}$/)
    .default(""),
});

export const saveOptions = editorState.extend({ submit: checkbox, forOthers: checkbox, silent: checkbox });

export const editAnswerInput = z.object({
  sentAt: orNull(z.iso.datetime()).describe("Refuses the answer if the authors have sent another edit since this one."),
  reason: text(2000),
});

export const callSettingsInput = z.object({
  version,
  instructions: text(10_000),
  wordLimit: orNull(wholeNumber(10, 50_000)),
  graceMinutes: wholeNumber(0, 7 * 24 * 60),
  paper: z.enum(PAPER_RULES),
  approvesEdits: checkbox,
  maxFileMegabytes: wholeNumber(1, MAX_FILE_MEGABYTES),
});

export const questionInput = z
  .object({
    type: z.enum(QUESTION_TYPES),
    label: requiredLine(500),
    help: line(1000),
    options: lines(100),
    isRequired: checkbox,
    audience: z.enum(AUDIENCES),
  })
  .refine(({ type, options }) => !type.startsWith("choice") || new Set(options).size > 1, {
    path: ["options"],
    message: "submissions.form.needsOptions",
  });

export type SavedContent = z.output<typeof savedContent>;
export type AuthorInput = z.output<typeof author>;

export function checkAddresses(authors: AuthorInput[]): FieldProblems {
  const problems: FieldProblems = {};
  for (const [index, author] of authors.entries()) {
    const first = authors.find(({ email }) => email !== null && email === author.email);
    if (!first || first === author) continue;
    const key =
      fullName(first) === fullName(author) ? "submissions.authors.listedTwice" : "submissions.authors.sharedAddress";
    problems[`authors.${index}.email`] = { key, values: { first: fullName(first), second: fullName(author) } };
  }
  return problems;
}

export type { Question };
export type Call = Omit<CallSettings, "conferenceId" | "lastNumber"> & { questions: Question[] };
