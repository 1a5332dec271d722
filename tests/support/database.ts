import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, inject } from "vitest";
import { ALL_JOBS } from "@/lib/interfaces/cli/jobs";
import { closeDb } from "@/lib/platform/db/client";
import { databaseAt, withConnection } from "@/lib/platform/db/connection";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { applySettings } from "@/lib/platform/settings/settings";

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
