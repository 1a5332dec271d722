import { Prisma, type Tx } from "./client";

export type Column = { table: string; column: string };

/** For names that come from PostgreSQL's catalogue or from our own code, never from a request. */
export function identifier(name: string): Prisma.Sql {
  return Prisma.raw(`"${name.replaceAll('"', '""')}"`);
}

/** The columns whose foreign keys point at this one. */
export function referencesTo(tx: Tx, { table, column }: Column): Promise<Column[]> {
  return tx.$queryRaw<Column[]>`
    SELECT DISTINCT child.relname::text AS "table", held.attname::text AS "column"
    FROM pg_constraint k
    CROSS JOIN LATERAL unnest(k.conkey, k.confkey) AS pair (own, other)
    JOIN pg_class child ON child.oid = k.conrelid
    JOIN pg_attribute held ON held.attrelid = k.conrelid AND held.attnum = pair.own
    JOIN pg_attribute target ON target.attrelid = k.confrelid AND target.attnum = pair.other
    WHERE k.contype = 'f' AND k.confrelid = to_regclass(quote_ident(${table})) AND target.attname = ${column}
    ORDER BY 1, 2`;
}
