import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { runMigrations } from "graphile-worker";
import type pg from "pg";
import { packagePath } from "@/lib/core/package/paths";
import { openPool, withConnection } from "./connection";
import { explainMissingRights } from "./prepare";

type Migration = { name: string; sql: string; checksum: string };

// Prisma's own table and lock, so that its tools agree with us. Its migration engine is a download we avoid at run time.
const PRISMA_MIGRATION_LOCK = 72707369;
const HISTORY_TABLE = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

export function shippedMigrations(): Migration[] {
  return readdirSync(packagePath("prisma", "migrations"))
    .filter((name) => /^\d/.test(name))
    .sort()
    .map((name) => {
      const sql = readFileSync(packagePath("prisma", "migrations", name, "migration.sql"), "utf8").replaceAll(
        "\r\n",
        "\n",
      );
      return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
    });
}

/** Applies each pending migration in a transaction of its own, up to and including `last`, and returns their names. */
export function migrate(url: string, last?: string): Promise<string[]> {
  return withConnection(url, (client) =>
    applyPending(client, url, last).catch(async (error: unknown) => {
      throw await explainMissingRights(client, error);
    }),
  );
}

async function applyPending(client: pg.Client, url: string, last?: string): Promise<string[]> {
  await client.query("SELECT pg_advisory_lock($1)", [PRISMA_MIGRATION_LOCK]);
  await client.query(HISTORY_TABLE);
  const { rows: applied } = await client.query<{ name: string; checksum: string }>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL",
  );
  const shipped = shippedMigrations();
  for (const { name, checksum } of applied) {
    const known = shipped.find((migration) => migration.name === name);
    if (!known) throw new Error(`the database comes from a newer Plenum (migration ${name}); upgrade to open it`);
    if (known.checksum !== checksum) throw new Error(`migration ${name} was edited after this database applied it`);
  }
  const pending = shipped
    .filter((migration) => !applied.some(({ name }) => name === migration.name))
    .filter(({ name }) => last === undefined || name <= last);
  for (const { name, sql, checksum } of pending) {
    await client.query("BEGIN");
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), checksum, name],
    );
    await client.query("COMMIT");
  }
  const pgPool = openPool(url);
  await runMigrations({ pgPool }).finally(() => pgPool.end());
  return pending.map(({ name }) => name);
}
