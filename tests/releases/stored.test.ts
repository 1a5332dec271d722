// What users stored with any release opens, whole, in this one.

import { afterAll, describe, expect, test } from "vitest";
import { SYSTEM } from "@/lib/platform/access/actor";
import { enterConference } from "@/lib/platform/access/scope";
import { SESSION_SETTINGS } from "@/lib/platform/backup/catalogue";
import { readBackupFile, verifyBackupFile } from "@/lib/platform/backup/file";
import { restore } from "@/lib/platform/backup/restore";
import { closeDb } from "@/lib/platform/db/client";
import { withConnection } from "@/lib/platform/db/connection";
import { listPendingJobs } from "@/lib/platform/jobs/pending-jobs";

import { exportBundle } from "@/lib/workflows/exchange/bundle/export";
import { importBundle } from "@/lib/workflows/exchange/bundle/import";
import { parseBundle } from "@/lib/workflows/exchange/bundle/read";
import { ALL_JOBS } from "@/lib/workflows/jobs";
import { createDatabase, switchDatabase } from "../support/database";
import { brokenInvariants } from "../support/invariants";
import { RELEASES } from "./releases";

afterAll(closeDb);

const exported = async (slug) => JSON.parse(JSON.stringify(await exportBundle(await enterConference(SYSTEM, slug))));
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();

async function readBackup(path: string) {
  const backup = { tables: new Map(), sequences: [], jobs: [] };
  for await (const entry of readBackupFile(path)) {
    if ("job" in entry) backup.jobs.push(entry.job);
    if ("sequence" in entry) backup.sequences.push(entry);
    if ("table" in entry)
      backup.tables.set(entry.table, {
        ...entry,
        rows: [...(backup.tables.get(entry.table)?.rows ?? []), ...entry.rows],
      });
  }
  return backup;
}

describe.each(RELEASES)("release $name", ({ files, path, read }) => {
  const bundles = files.filter((file) => file.endsWith(".json") && file !== "openapi.json");

  test.each(files.filter((file) => file.endsWith(".backup")))("%s is restored with every field", async (file) => {
    const url = await createDatabase("template0");
    await restore(url, path(file), await verifyBackupFile(path(file)));
    const { tables, sequences, jobs } = await readBackup(path(file));
    expect(tables.get("Submission").rows).not.toEqual([]);
    await withConnection(url, async (client) => {
      await client.query(SESSION_SETTINGS);
      const select = async (text) => (await client.query({ text, rowMode: "array" })).rows;
      for (const { table, columns, rows } of tables.values()) {
        const stored = await select(`SELECT ${columns.map((name) => `"${name}"::text`)} FROM "${table}"`);
        expect(sorted(stored), table).toEqual(sorted(rows));
      }
      for (const { sequence, value } of sequences)
        expect(await select(`SELECT last_value::text FROM "${sequence}"`), sequence).toEqual([[value]]);
      expect(sorted(await listPendingJobs(client))).toEqual(sorted(jobs));
    });
    expect(ALL_JOBS.map(({ name }) => name)).toEqual(expect.arrayContaining(jobs.map(({ task }) => task)));

    // The rows also mean what they meant: read by today's code, they are the release's own bundles.
    await switchDatabase(url);
    expect(await brokenInvariants()).toEqual([]);
    for (const bundle of bundles.map((name) => JSON.parse(read(name)))) {
      const now = await exported(bundle.conference.slug);
      // The first release left the book's editions, and their files, out of its bundles.
      const books = bundle.records?.editions
        ? []
        : now.records?.editions?.flatMap(({ file, source }) => [file, source]);
      if (books) now.records.files = now.records.files?.filter(({ id }) => !books.includes(id));
      expect(now).toMatchObject(bundle);
    }
  });

  test.each(bundles)("%s is imported with every field", async (file) => {
    await switchDatabase();
    await importBundle(SYSTEM, parseBundle(JSON.parse(read(file))));
    const bundle = JSON.parse(read(file));
    expect(await exported(bundle.conference.slug)).toMatchObject(bundle);
  });
});

test.runIf(RELEASES.length > 0)("every release has left a backup and a bundle", () => {
  for (const { files } of RELEASES) {
    expect(files).toContain("demo.backup");
    expect(files.filter((file) => file.endsWith(".json")).length).toBeGreaterThan(1);
  }
});
