import pg from "pg";
import { withConnection } from "@/lib/platform/db/connection";
import { readObject } from "@/lib/platform/files/bucket";
import { listPendingJobs } from "@/lib/platform/jobs/pending-jobs";
import { appliedMigrations, listTables, SESSION_SETTINGS, type Table } from "./catalogue";
import { type Entry, type Header, writeBackupFile } from "./file";

export type Tally = { rows: number; files: number; conferences: number };
export type Origin = Pick<Header, "secret" | "secretHash" | "isDemo">;

const ROWS_AT_ONCE = 200;

export function count(tally: Tally, entry: Entry): void {
  if (!("table" in entry)) return;
  tally.rows += entry.rows.length;
  if (entry.table === "StoredFile") tally.files += entry.rows.length;
  if (entry.table === "Conference") tally.conferences += entry.rows.length;
}

/** A backup holds every file itself, so that it needs no object storage to be restored. */
async function withContent(columns: string[], row: (string | null)[]): Promise<(string | null)[]> {
  const stored = Object.fromEntries(columns.map((name, at) => [name, row[at] ?? null]));
  if (!stored.objectKey) return row;
  const content = `\\x${Buffer.from(await readObject(stored.objectKey, stored.sha256 ?? "")).toString("hex")}`;
  return Object.values({ ...stored, objectKey: null, content });
}

async function* readTable(client: pg.Client, table: Table): AsyncGenerator<Entry> {
  const columns = table.columns.map(({ name }) => name);
  const values = columns.map((name) => `${pg.escapeIdentifier(name)}::text`).join(", ");
  const batch = table.columns.some(({ type }) => type === "bytea") ? 1 : ROWS_AT_ONCE;
  await client.query(`DECLARE reading NO SCROLL CURSOR FOR SELECT ${values} FROM ${pg.escapeIdentifier(table.name)}`);
  for (;;) {
    const { rows } = await client.query<(string | null)[]>({ text: `FETCH ${batch} FROM reading`, rowMode: "array" });
    if (rows.length === 0) break;
    const whole = table.name === "StoredFile" ? await Promise.all(rows.map((row) => withContent(columns, row))) : rows;
    yield { table: table.name, columns, rows: whole };
  }
  await client.query("CLOSE reading");
}

async function* readEverything(client: pg.Client): AsyncGenerator<Entry> {
  // A restored copy owns none of the objects.
  for (const table of await listTables(client)) if (table.name !== "UnusedObject") yield* readTable(client, table);
  const sequences = await client.query<{ sequence: string; value: string }>(
    `SELECT sequencename AS sequence, last_value::text AS value FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL`,
  );
  yield* sequences.rows;
  // The queue's tables belong to its library, so jobs are kept as the calls that would add them again.
  for (const job of await listPendingJobs(client)) yield { job };
}

/** Writes the database as it was at one instant, and reads the file back. Others may go on reading and writing meanwhile. */
export function backUp(url: string, path: string, origin: Origin): Promise<Tally> {
  return withConnection(url, async (client) => {
    await client.query(SESSION_SETTINGS);
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    const migrations = await appliedMigrations(client);
    if (migrations.length === 0) throw new Error("there is no installation here; check --data or DATABASE_URL");
    const tally = { rows: 0, files: 0, conferences: 0 };
    async function* counted(): AsyncGenerator<Entry> {
      for await (const entry of readEverything(client)) {
        count(tally, entry);
        yield entry;
      }
    }
    const createdAt = new Date().toISOString();
    await writeBackupFile(path, { format: "plenum-backup", version: 1, createdAt, migrations, ...origin }, counted());
    return tally;
  });
}
