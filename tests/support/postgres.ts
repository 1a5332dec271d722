import { databaseAt, withConnection } from "@/lib/platform/db/connection";
import { migrate } from "@/lib/platform/db/migrate";
import { startThrowawayPostgres } from "@/lib/platform/runtime/throwaway-postgres";

/** One real server for the whole run, with a migrated database that each test file copies. */
export default async function setup(project) {
  const postgres = await startThrowawayPostgres();
  await withConnection(postgres.url, async (client) => {
    await client.query("ALTER SYSTEM SET fsync = off");
    await client.query("SELECT pg_reload_conf()");
    await client.query("CREATE DATABASE migrated");
  });
  await migrate(databaseAt(postgres.url, "migrated"));
  project.provide("postgresUrl", postgres.url);
  return postgres.release;
}
