import { Prisma, type Tx } from "./client";

/**
 * Several times faster than `createMany` for thousands of rows, since they travel as one JSON value. All rows have the
 * same fields, and Prisma's own defaults, such as ids, are not filled in.
 */
export async function insertRows(
  tx: Tx,
  table: Prisma.ModelName,
  rows: object[],
  onConflict: Prisma.Sql | "fail" = Prisma.sql`ON CONFLICT DO NOTHING`,
): Promise<void> {
  if (!rows[0]) return;
  const name = Prisma.raw(`"${table}"`);
  const columns = Prisma.raw(
    Object.keys(rows[0])
      .map((column) => `"${column}"`)
      .join(),
  );
  await tx.$executeRaw`INSERT INTO ${name} (${columns})
    SELECT ${columns} FROM json_populate_recordset(NULL::${name}, ${JSON.stringify(rows)}::text::json) ${onConflict === "fail" ? Prisma.empty : onConflict}`;
}
