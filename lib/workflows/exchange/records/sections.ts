import { createHash } from "node:crypto";
import { validate as isUuid } from "uuid";
import { z } from "zod";
import type { Tx } from "@/lib/platform/db/client";
import { CONFERENCE_SECTIONS, GROUND_SECTIONS } from "./conference";
import { EDITION_SECTIONS } from "./editions";
import { REGISTRATION_SECTIONS } from "./registration";
import { REVIEW_SECTIONS } from "./reviews";
import type { Row, Section } from "./section";
import { SUBMISSION_SECTIONS } from "./submissions";

export const MAX_SECTION_ROWS = 1_000_000;

/** In the order in which they can be written. */
export const LATER_SECTIONS: Record<string, Section> = {
  ...SUBMISSION_SECTIONS,
  ...CONFERENCE_SECTIONS,
  ...EDITION_SECTIONS,
  ...REVIEW_SECTIONS,
  ...REGISTRATION_SECTIONS,
};
export const SECTIONS: Record<string, Section> = { ...GROUND_SECTIONS, ...LATER_SECTIONS };

export type Records = Record<string, Row | Row[] | undefined>;

function schemaOf({ fields, prefix, settingsOf }: Section): z.ZodType<Row | Row[]> {
  const row = z.strictObject({ ...(prefix && { id: z.string().regex(/^[\w-]{1,64}$/) }), ...fields });
  return settingsOf ? row : z.array(row).max(MAX_SECTION_ROWS);
}

export const recordsSchema: z.ZodType<Records, Records> = z.strictObject(
  Object.fromEntries(Object.entries(SECTIONS).map(([name, one]) => [name, schemaOf(one).optional()])),
) as z.ZodType<Records, Records>;

export const rowsOf = (records: Records | undefined, name: string): Row[] => [records?.[name] ?? []].flat();

type Table = { findMany(query: object): Promise<Row[]> };

export const tableOf = (tx: Tx, { model }: Section): Table => tx[model] as unknown as Table;

/** An old version or release may mention what has been deleted since. It must not come to name a row elsewhere. */
export function unlinked(value: string): string {
  return isUuid(value) ? `gone-${createHash("sha256").update(value).digest("hex").slice(0, 12)}` : value;
}
