// The rows that belong to a person. Which tables hold them is read from PostgreSQL's catalogue, so that none is missed.

import type { Prisma, Tx } from "@/lib/platform/db/client";
import { type Column, identifier, referencesTo } from "@/lib/platform/db/references";
import type { PersonTableRule, PersonTables } from "@/lib/platform/manifest/person-tables";
import { MANIFESTS } from "@/lib/workflows/manifests";

const CAUTIOUS: PersonTableRule = {
  label: "people.holds.other",
  onDuplicate: "refuse",
  download: false,
  erase: "keepNamed",
};

/** A table that no manifest names is treated cautiously, and fails a test until its owner has decided. */
export const PERSON_TABLES: PersonTables = Object.assign({}, ...MANIFESTS.map(({ personTables }) => personTables));

export const PERSON_ID: Column = { table: "Person", column: "id" };

export function ruleFor({ table }: Column): PersonTableRule {
  return PERSON_TABLES[table as Prisma.ModelName] ?? CAUTIOUS;
}

/** Every column that holds a person's id, also by way of another table. */
export async function personColumns(tx: Tx, target = PERSON_ID): Promise<Column[]> {
  const columns: Column[] = [];
  for (const column of await referencesTo(tx, target)) columns.push(column, ...(await personColumns(tx, column)));
  return columns;
}

export async function countRows(tx: Tx, { table, column }: Column, personId: string): Promise<number> {
  const [row] = await tx.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int AS count FROM ${identifier(table)} WHERE ${identifier(column)} = ${personId}`;
  return row?.count ?? 0;
}

export async function readRows(tx: Tx, { table, column }: Column, personId: string): Promise<unknown[]> {
  const rows = await tx.$queryRaw<{ content: unknown }[]>`
    SELECT to_jsonb(t) AS content FROM ${identifier(table)} t WHERE ${identifier(column)} = ${personId} ORDER BY t`;
  return rows.map(({ content }) => content);
}

export async function deleteRows(tx: Tx, { table, column }: Column, personId: string): Promise<void> {
  await tx.$executeRaw`DELETE FROM ${identifier(table)} WHERE ${identifier(column)} = ${personId}`;
}
