import { z } from "zod";
import { wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";

export const MAX_PAGE = 200;

export const pageQuery = z.object({
  limit: wholeNumber(1, MAX_PAGE).default(50),
  cursor: z.string().max(400).optional().describe("The `next` of the page before."),
});

export const pageOf = (item: z.ZodType): z.ZodType => z.object({ items: z.array(item), next: z.string().nullable() });

export const NUMBER_KEY = z.int32().default(0);
export const TEXT_KEY = z
  .string()
  .regex(/^[\w-]*$/)
  .default("");

function keyIn<Key>(cursor: string | undefined, key: z.ZodType<Key>): Key {
  try {
    return key.parse(cursor ? JSON.parse(Buffer.from(cursor, "base64url").toString()) : undefined);
  } catch {
    throw invalidField("cursor", "errors.invalid");
  }
}

/** A cursor holds the last key that was sent, so rows that come or go meanwhile shift nothing. */
export async function readPage<Key, Row>(
  query: unknown,
  key: z.ZodType<Key>,
  fetch: (after: Key, take: number) => Promise<Row[]>,
  keyOf: (row: Row) => Key,
): Promise<{ items: Row[]; next: string | null }> {
  const { limit, cursor } = parseInput(pageQuery, query);
  const rows = await fetch(keyIn(cursor, key), limit + 1);
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    items: rows.slice(0, limit),
    next: last ? Buffer.from(JSON.stringify(keyOf(last))).toString("base64url") : null,
  };
}
