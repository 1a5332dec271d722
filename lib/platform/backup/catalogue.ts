// What a database holds is read from PostgreSQL's catalogue, so that a backup misses no table of any release.
import type pg from "pg";

export type Table = { name: string; columns: { name: string; type: string }[] };

export const HISTORY = "_prisma_migrations";

/** Values travel as text, which must mean the same on every server, however long that takes. */
export const SESSION_SETTINGS = `SET TimeZone = 'UTC'; SET DateStyle = 'ISO, YMD'; SET extra_float_digits = 3;
  SET bytea_output = 'hex'; SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0`;

/** Those of extensions are not ours. */
export async function listTables(client: pg.Client): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT c.relname AS name,
       json_agg(json_build_object('name', a.attname, 'type', format_type(a.atttypid, a.atttypmod)) ORDER BY a.attnum) AS columns
     FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped AND a.attgenerated = ''
     WHERE c.relkind = 'r' AND c.relnamespace = current_schema()::regnamespace AND c.relname <> $1
       AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')
     GROUP BY c.relname ORDER BY c.relname`,
    [HISTORY],
  );
  return rows;
}

export async function appliedMigrations(client: pg.Client): Promise<{ name: string; checksum: string }[]> {
  if (!(await client.query("SELECT WHERE to_regclass($1) IS NOT NULL", [HISTORY])).rowCount) return [];
  const { rows } = await client.query<{ name: string; checksum: string }>(
    `SELECT migration_name AS name, checksum FROM ${HISTORY} WHERE finished_at IS NOT NULL ORDER BY migration_name COLLATE "C"`,
  );
  return rows;
}
