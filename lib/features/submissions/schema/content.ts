// All that an author writes, as the editor holds it. Versions and working copies store this shape: it may gain fields
// with defaults, and lose none. It is lenient, since half-typed text must be kept too. The browser runs this file.

import { z } from "zod";
import { MAX_AUTHORS } from "@/lib/core/text/byline";
import { cleanCharacters } from "@/lib/core/text/clean";

export const MAX_BODY_LENGTH = 100_000;
export const MAX_REFERENCES_LENGTH = 50_000;

const loose = (max: number): z.ZodType<string> => z.string().overwrite(cleanCharacters).max(max).default("");
const key = z
  .string()
  .regex(/^[\w-]{0,64}$/)
  .default("");

const author = z.object({
  /** Tells rows apart while they are edited. It is the person's id for an author already saved. */
  key,
  givenName: loose(1000),
  familyName: loose(1000),
  email: loose(1000),
  affiliations: z.array(loose(2000)).max(20).default([]),
  isPresenter: z.boolean().default(false),
  isContact: z.boolean().default(false),
});

const file = z.object({ id: key, name: loose(200), purpose: z.enum(["figure", "paper", "answer"]), questionId: key });

export const contentSchema = z.object({
  title: loose(5000),
  body: loose(3 * MAX_BODY_LENGTH),
  references: loose(MAX_BODY_LENGTH),
  acknowledgement: loose(10_000),
  keywords: loose(5000),
  kindId: key,
  trackId: key,
  topicIds: z.array(key).max(500).default([]),
  authors: z
    .array(author)
    .max(2 * MAX_AUTHORS)
    .default([]),
  answers: z.record(z.string().regex(/^[\w-]{1,64}$/), z.array(loose(20_000)).max(100)).default({}),
  files: z.array(file).max(100).default([]),
});

export type Content = z.output<typeof contentSchema>;
export type ContentAuthor = Content["authors"][number];
export type ContentFile = Content["files"][number];
export type ContentField = keyof Content;

const FIELDS = Object.keys(contentSchema.shape) as ContentField[];

/** PostgreSQL does not keep the order of an object's keys. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    part && typeof part === "object" && !Array.isArray(part) ? Object.fromEntries(Object.entries(part).sort()) : part,
  );
}

export function isSame(a: unknown, b: unknown): boolean {
  return canonical(a) === canonical(b);
}

/** Joins two people's edits of `base`, field by field. Where both changed a field, `prefer` wins and it is listed. */
export function mergeContent(
  base: Content,
  mine: Content,
  theirs: Content,
  prefer: "mine" | "theirs" = "mine",
): { merged: Content; clashes: ContentField[] } {
  const changed = (side: Content, field: ContentField): boolean => !isSame(side[field], base[field]);
  const clashes = FIELDS.filter(
    (field) => changed(mine, field) && changed(theirs, field) && !isSame(mine[field], theirs[field]),
  );
  const winner = (field: ContentField): Content =>
    changed(mine, field) && (prefer === "mine" || !clashes.includes(field)) ? mine : theirs;
  return { merged: Object.fromEntries(FIELDS.map((field) => [field, winner(field)[field]])) as Content, clashes };
}

export function figuresOf(content: Pick<Content, "files">): ContentFile[] {
  return content.files.filter(({ purpose }) => purpose === "figure");
}
