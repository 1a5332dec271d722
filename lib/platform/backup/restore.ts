// Needs no superuser: whoever owns the tables may set their triggers and foreign keys aside.
import pg from "pg";
import { withConnection } from "@/lib/platform/db/connection";
import { migrate, shippedMigrations } from "@/lib/platform/db/migrate";
import { whileUnused } from "@/lib/platform/runtime/in-use";
import { count, type Tally } from "./backup";
import { appliedMigrations, HISTORY, listTables, SESSION_SETTINGS, type Table } from "./catalogue";
import { type Entry, type Header, readBackupFile } from "./file";

const quoted = pg.escapeIdentifier;

/** A server that was started and never used has rows in these. */
const PASSING = ["OneTimeLink", "RateLimit", "MailServer", "BackupRun", "Metric"];

function checkRelease({ migrations }: Header): void {
  const shipped = shippedMigrations();
  for (const [index, { name, checksum }] of migrations.entries()) {
    if (shipped[index]?.name !== name || shipped[index].checksum !== checksum)
      throw new Error(`the backup comes from a newer or altered Plenum (migration ${name}); upgrade to restore it`);
  }
}

async function assertEmpty(client: pg.Client, tables: Table[]): Promise<void> {
  for (const { name } of tables) {
    if (!PASSING.includes(name) && (await client.query(`SELECT FROM ${quoted(name)} LIMIT 1`)).rowCount)
      throw new Error(`the database is not empty (it has rows in ${name}); restore into a new folder or database`);
  }
}

/** Removes what our migrations made, and nothing else. */
async function dropSchema(client: pg.Client): Promise<void> {
  const ours = shippedMigrations()
    .map(({ sql }) => sql)
    .join("\n");
  const made = [...ours.matchAll(/CREATE (?:OR REPLACE )?(TABLE|TYPE|FUNCTION) ("\w+"|\w+)/g)];
  const drops = made.map(([, kind, name]) => `DROP ${kind} IF EXISTS ${name} CASCADE;`);
  await client.query(`${drops.join("\n")} DROP TABLE ${HISTORY}`);
}

async function write(client: pg.Client, tables: Table[], entry: Entry): Promise<void> {
  if ("sequence" in entry) {
    await client.query("SELECT setval(quote_ident($1), $2)", [entry.sequence, entry.value]);
  } else if ("job" in entry) {
    const { task, payload, runAt, maxAttempts, key } = entry.job;
    await client.query(
      "SELECT graphile_worker.add_job($1, $2::json, run_at => $3::timestamptz, max_attempts => $4::int, job_key => $5::text)",
      [task, payload, runAt, maxAttempts, key],
    );
  } else {
    const known = tables.find(({ name }) => name === entry.table)?.columns;
    const types = entry.columns.map((column) => known?.find(({ name }) => name === column)?.type);
    if (types.includes(undefined)) throw new Error(`the backup's table ${entry.table} is not as Plenum makes it`);
    const tuples = entry.rows.map((_, row) => types.map((type, at) => `$${row * types.length + at + 1}::${type}`));
    await client.query(
      `INSERT INTO ${quoted(entry.table)} (${entry.columns.map(quoted)}) VALUES (${tuples.join("), (")})`,
      entry.rows.flat(),
    );
  }
}

async function load(client: pg.Client, path: string): Promise<Tally> {
  await client.query(SESSION_SETTINGS);
  await client.query("BEGIN");
  const tables = await listTables(client);
  const names = tables.map(({ name }) => quoted(name));
  await client.query(`LOCK ${names}`);
  await assertEmpty(client, tables);
  await client.query(`TRUNCATE ${names}`);
  const { rows: keys } = await client.query<{ owner: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace ORDER BY oid`,
  );
  for (const { owner, name } of keys) await client.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);
  for (const name of names) await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER`);

  const tally = { rows: 0, files: 0, conferences: 0 };
  for await (const entry of readBackupFile(path)) {
    if ("format" in entry) continue;
    await write(client, tables, entry);
    count(tally, entry);
  }

  for (const name of names) await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER`);
  for (const { owner, name, definition } of keys)
    await client.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${name} ${definition}`);
  await client.query(`COMMIT; ANALYZE ${names}`);
  return tally;
}

/** Builds the schema of the backup's release, loads all rows or none, and migrates on to this release. */
export async function restore(url: string, path: string, header: Header): Promise<Tally> {
  checkRelease(header);
  return whileUnused(url, async () => {
    await withConnection(url, async (client) => {
      await assertEmpty(client, await listTables(client));
      if ((await appliedMigrations(client)).length > header.migrations.length) await dropSchema(client);
    });
    await migrate(url, header.migrations.at(-1)?.name);
    const tally = await withConnection(url, (client) => load(client, path));
    await migrate(url);
    return tally;
  });
}
