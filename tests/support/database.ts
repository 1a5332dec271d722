import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, inject } from "vitest";
import { ALL_JOBS } from "@/lib/cli/jobs";
import { closeDb } from "@/lib/db/client";
import { databaseAt, withConnection } from "@/lib/db/connection";
import { runDueJobs } from "@/lib/jobs/worker";
import { applySettings } from "@/lib/settings/settings";

export async function createDatabase(template = "migrated") {
  const server = inject("postgresUrl");
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await withConnection(server, (client) => client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`));
  return databaseAt(server, name);
}

/** Gives the test file a database of its own. */
export function withFreshDatabase() {
  beforeAll(async () => applySettings({ DATABASE_URL: await createDatabase(), PLENUM_SECRET: "s".repeat(32) }));
  afterAll(closeDb);
}

export const runJobs = () => runDueJobs(ALL_JOBS);
