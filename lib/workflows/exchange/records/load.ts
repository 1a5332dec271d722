// Fills a table as `createMany` would, in a fraction of its time: the rows travel as JSON, which PostgreSQL unpacks.

import { v7 } from "uuid";
import { Prisma, type Tx } from "@/lib/platform/db/client";
import { offloadLater } from "@/lib/platform/files/store";
import type { Row } from "./section";

type Column = { name: string; usual: string | null };

const BATCH = 2000;

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function columnsOf(tx: Tx, table: string): Promise<Column[]> {
  return tx.$queryRaw`SELECT a.attname::text AS name, pg_get_expr(d.adbin, d.adrelid) AS usual
    FROM pg_attribute a LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
    WHERE a.attrelid = ${quoted(table)}::text::regclass AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum`;
}

/** A field that a row lacks gets its default. The rows are stored in their order. */
export async function loadRows(tx: Tx, table: Prisma.ModelName, rows: Row[]): Promise<void> {
  if (rows.length === 0) return;
  const columns = await columnsOf(tx, table);
  // Ids are Prisma's defaults, which the database does not know.
  const hasId = columns.some(({ name }) => name === "id");
  const given = new Set<string>();
  for (const row of rows) {
    if (hasId) row.id ??= v7();
    for (const name in row) if (row[name] !== undefined) given.add(name);
  }
  const name = Prisma.raw(quoted(table));
  const listed = Prisma.raw([...given].map(quoted).join());
  const defaults = Prisma.raw(columns.map((column) => (given.has(column.name) && column.usual) || "NULL").join());
  for (let at = 0; at < rows.length; at += BATCH)
    await tx.$executeRaw`INSERT INTO ${name} (${listed}) SELECT ${listed}
      FROM json_populate_recordset(ROW(${defaults})::${name}, ${JSON.stringify(rows.slice(at, at + BATCH))}::text::json)`;
}

/** One at a time, since a file may be large. */
export async function loadFiles(tx: Tx, files: Row[]): Promise<void> {
  for (const { id, conferenceId, name, mediaType, content, size, sha256, createdAt } of files)
    await tx.$executeRaw`INSERT INTO "StoredFile" ("id", "conferenceId", "name", "mediaType", "content", "size", "sha256", "createdAt")
      VALUES (${id}, ${conferenceId}, ${name}, ${mediaType}, ${content}, ${size}, ${sha256}, ${createdAt}::text::timestamptz)`;
  await offloadLater(
    tx,
    files.map(({ id }) => String(id)),
  );
}
