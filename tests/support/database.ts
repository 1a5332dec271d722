import { db } from "@/lib/platform/db/client";
import "@/lib/workflows/listeners";
import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, inject, onTestFinished } from "vitest";
import { closeDb } from "@/lib/platform/db/client";
import { databaseAt, withConnection } from "@/lib/platform/db/connection";
import { runDueJobs } from "@/lib/platform/jobs/worker";
import { applySettings } from "@/lib/platform/settings/settings";
import { ALL_JOBS } from "@/lib/workflows/jobs";

export async function createDatabase(template = "migrated") {
  const server = inject("postgresUrl");
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await withConnection(server, (client) => client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`));
  return databaseAt(server, name);
}

/** From now on the product's code works on this database, a new one unless it is given. */
export async function switchDatabase(url?: string) {
  await closeDb();
  applySettings({
    DATABASE_URL: url ?? (await createDatabase()),
    PLENUM_SECRET: "s".repeat(32),
    PLENUM_FOLDER: "",
    PLENUM_EMBEDDED: "",
  });
}

/** Gives the test file a database of its own. */
export function withFreshDatabase() {
  beforeAll(() => switchDatabase());
  afterAll(closeDb);
}

export const runJobs = () => runDueJobs(ALL_JOBS);

/** Test files share their process, so a test's own settings must go with it. */
export function withSettings(values: Record<string, string>) {
  const before = Object.fromEntries(Object.keys(values).map((name) => [name, process.env[name] ?? ""]));
  applySettings(values);
  onTestFinished(() => applySettings(before));
}

export const skipTheWait = async () => {
  await db().mail.updateMany({ data: { retryAt: null } });
  await db()
    .$executeRaw`SELECT graphile_worker.reschedule_jobs(ARRAY(SELECT id FROM graphile_worker.jobs), run_at => now())`;
};
