// `npm run migration -- NAME` writes the SQL that takes the existing migrations to the current schema.

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { packagePath } from "@/lib/core/package/paths";
import { migrate } from "@/lib/platform/db/migrate";
import { startThrowawayPostgres } from "./throwaway-postgres";

const name = process.argv[2] ?? "";
if (!/^[a-z0-9_]+$/.test(name)) {
  console.error("Usage: npm run migration -- short_name");
  process.exit(1);
}

const postgres = await startThrowawayPostgres();
try {
  await migrate(postgres.url);
  const diff = ["prisma", "migrate", "diff", "--from-config-datasource", "--to-schema", "prisma/schema", "--script"];
  const sql = execFileSync("npx", diff, { env: { ...process.env, DATABASE_URL: postgres.url }, encoding: "utf8" });
  const folder = packagePath(
    "prisma",
    "migrations",
    `${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`,
  );
  mkdirSync(folder);
  writeFileSync(`${folder}/migration.sql`, sql);
  console.log(`Wrote ${folder}/migration.sql. Read it, and add the constraints that Prisma cannot state.`);
} finally {
  await postgres.release();
}
