import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { withConnection } from "@/lib/platform/db/connection";
import { migrate } from "@/lib/platform/db/migrate";
import { createDatabase } from "../../support/database";

test("the migrations give exactly the schema", async () => {
  const diff = ["prisma", "migrate", "diff", "--from-config-datasource", "--to-schema", "prisma/schema", "--script"];
  const env = { ...process.env, DATABASE_URL: await createDatabase(), CHECKPOINT_DISABLE: "1" };
  expect(execFileSync("npx", diff, { env, encoding: "utf8", stdio: "pipe" })).toContain("empty migration");
});

test("two processes that start at once migrate once", async () => {
  const url = await createDatabase("template0");
  const applied = await Promise.all([migrate(url), migrate(url)]);
  expect(applied.filter((names) => names.length > 0)).toHaveLength(1);
});

test("a database from a later release is left alone", async () => {
  const url = await createDatabase();
  await withConnection(url, (client) =>
    client.query(
      "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', 'x', '2999_future', now())",
    ),
  );
  await expect(migrate(url)).rejects.toThrow(/newer Plenum/);
});
