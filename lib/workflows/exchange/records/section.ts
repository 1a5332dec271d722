// A section of a bundle's `records` is one table, described once for writing, checking and reading.
// Sections are a stored format: when a column is renamed or reshaped, the field here stays, and is converted.

import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { requiredLine } from "@/lib/core/errors/fields";
import { cleanCharacters } from "@/lib/core/text/clean";
import type { SourceHashes } from "@/lib/features/proceedings/queries/outdated";
import type { Prisma } from "@/lib/platform/db/client";

export type Row = Record<string, unknown>;
export type Shape = Record<string, z.ZodType>;

/** Turns a row's id into its name in the bundle, or back. It is given the lists that the name may be in. */
export type Relink = (value: string, ...lists: string[]) => string;

/** What one viewer may take away. */
export type ExportScope = {
  conferenceId: string;
  /** The command line, which also gets what is private to authors and reviewers. */
  isComplete: boolean;
  isChair: boolean;
  submissions: Prisma.SubmissionWhereInput;
  reviewed: Prisma.SubmissionWhereInput;
  /** What the book would be set from now. Without them, no edition is carried. */
  bookHashes?: SourceHashes;
};

export type Section = {
  model: Uncapitalize<Prisma.ModelName>;
  fields: Shape;
  /** Fields that name an entry of another list. The column of `reviewer` is `reviewerId`. */
  links: Record<string, string>;
  /** For a table with ids: its rows are named by this word and a number. */
  prefix?: string;
  /** Without it, the table has a `conferenceId`. False hides the section. */
  where?: (exportScope: ExportScope) => object | false;
  /** For a table that has both a `where` and a `conferenceId`. */
  hasConferenceId?: boolean;
  orderBy?: object;
  /** Set for settings, which are one object: the sections whose rows need it to exist. */
  settingsOf?: string[];
  /** The fields that hold ids inside lists or JSON. */
  relink?: (row: Row, relink: Relink) => Row;
  /** Fields that only the command line gets. */
  secret?: string[];
  /** Fetches what a row only points at. */
  complete?: (row: Row) => Promise<Row>;
  toBundle?: (row: Row, exportScope: ExportScope) => Row;
  toColumns?: (row: Row, conferenceId: string) => Row;
};

type Description<Fields extends Shape> = Omit<Section, "fields" | "links" | "relink"> & {
  fields: Fields;
  links?: Record<string, string>;
  relink?: (row: z.output<z.ZodObject<Fields>>, relink: Relink) => Row;
};

export function section<Fields extends Shape>({ links = {}, relink, ...rest }: Description<Fields>): Section {
  return { ...rest, links, relink: relink as Section["relink"] };
}

export const ref = requiredLine(100);
export const words = z.string().overwrite(cleanCharacters).max(500_000);
export const prose = words.default("");
export const wordList = z.array(words).max(20_000).default([]);
export const whole = z.int32();
export const natural = whole.min(0);
export const flag = z.boolean().default(false);
export const instant = z.iso.datetime({ offset: true });
export const fileName = words.max(300).regex(/^[^/\\]*$/);
export const maybe = <Value>(value: z.ZodType<Value>): z.ZodDefault<z.ZodNullable<z.ZodType<Value>>> =>
  value.nullable().default(null);

const defaults = new WeakMap<z.ZodType, unknown>();

export function defaultOf(field: z.ZodType): unknown {
  if (!defaults.has(field)) defaults.set(field, field.safeParse(undefined).data);
  return defaults.get(field);
}

/** The shape's fields of a row, as JSON, without those that have their default. */
export function sparse<Fields extends Shape>(shape: Fields, row: Row): Partial<z.input<z.ZodObject<Fields>>> {
  const told = Object.entries(shape).flatMap(([name, field]) => {
    const value = row[name];
    if (value === undefined || isDeepStrictEqual(value, defaultOf(field))) return [];
    return [[name, value instanceof Date ? value.toISOString() : value]];
  });
  return Object.fromEntries(told);
}

export function relinkKeys<Value>(record: Record<string, Value>, relink: Relink, list: string): Record<string, Value> {
  const entries = Object.entries(record).map(([key, value]) => [relink(key, list), value] as const);
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
