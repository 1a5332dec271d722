import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { beforeAll, expect, inject, test } from "vitest";
import { queueEdition } from "@/lib/features/proceedings/commands/editions";
import { backUp } from "@/lib/platform/backup/backup";
import { verifyBackupFile } from "@/lib/platform/backup/file";
import { restore } from "@/lib/platform/backup/restore";
import { db, Prisma, transact } from "@/lib/platform/db/client";
import { withConnection } from "@/lib/platform/db/connection";
import { migrate, shippedMigrations } from "@/lib/platform/db/migrate";
import { storeFile } from "@/lib/platform/files/store";
import { markInUse } from "@/lib/platform/runtime/in-use";
import { settings } from "@/lib/platform/settings/settings";
import { plenum, scratchFolder } from "../../support/cli";
import { createDatabase, withFreshDatabase } from "../../support/database";
import { makeConference } from "../../support/factories";
import { contentsOf } from "./contents";

withFreshDatabase();

const folder = scratchFolder();
const file = join(folder, "whole.backup");
const origin = { secret: "k".repeat(43), secretHash: "", isDemo: false };
const query = async (url, sql) => (await withConnection(url, (client) => client.query(sql))).rows;
const restoreFile = async (url, path) => restore(url, path, await verifyBackupFile(path));

beforeAll(async () => {
  const { conference, submission } = await makeConference();
  await submission({ title: "Tab\t\\N 'q' \"最適\" \u2028", body: "a\nb\r\n\\.", keywords: ["NULL", "{a,b}", ""] });
  const content = Uint8Array.from({ length: 70_000 }, (_, at) => at % 256);
  await transact(async (tx) => {
    await storeFile(tx, conference.id, { name: "all.bin", mediaType: "application/pdf", content });
    await queueEdition(tx, conference.id);
  });
  await db().place.create({ data: { conferenceId: conference.id, name: "P", position: 0, latitude: 0.1 + 0.2 } });
  await backUp(settings().DATABASE_URL, file, origin);
});

test("every table, file, counter, job, key and trigger comes back, for a user who is no superuser", async () => {
  const name = `plain_${randomUUID().slice(0, 8)}`;
  await query(inject("postgresUrl"), `CREATE ROLE ${name} LOGIN PASSWORD 'p'`);
  await query(inject("postgresUrl"), `CREATE DATABASE ${name} OWNER ${name}`);
  const url = Object.assign(new URL(inject("postgresUrl")), { username: name, password: "p", pathname: name }).href;
  expect(await restoreFile(url, file)).toMatchObject({ conferences: 1, files: 1 });
  const restored = await contentsOf(url);
  expect(restored).toEqual(await contentsOf(settings().DATABASE_URL));
  expect(Object.keys(restored)).toEqual(expect.arrayContaining(Object.keys(Prisma.ModelName)));
  expect(restored.jobs).not.toEqual([]);
  await expect(restoreFile(url, file)).rejects.toThrow("not empty");
  expect(await contentsOf(url)).toEqual(restored);
});

test("a backup of the first schema is migrated on, also where this release has already started", async () => {
  const [old, target, path] = [await createDatabase("template0"), await createDatabase(), join(folder, "old")];
  await migrate(old, shippedMigrations()[0].name);
  await query(
    old,
    `INSERT INTO "Conference" (id, slug, name, "timeZone", "startDate", "endDate") VALUES ('c', 'old', 'Old', 'UTC', '2020-01-01', '2020-01-02')`,
  );
  await backUp(old, path, origin);
  await restoreFile(target, path);
  await migrate(old);
  expect(await contentsOf(target)).toEqual(await contentsOf(old));
  expect(await query(target, `SELECT "mark" FROM "Revision"`)).toEqual([{ mark: "0" }]);
});

test("a damaged, foreign or newer file is refused", async () => {
  const bytes = readFileSync(file);
  const text = gunzipSync(bytes).toString();
  const flipped = Buffer.from(bytes);
  flipped[bytes.length >> 1] ^= 1;
  const path = join(folder, "damaged");
  for (const damaged of [
    bytes.subarray(0, -1),
    bytes.subarray(0, bytes.length >> 1),
    flipped,
    gzipSync(text.replace("all.bin", "all.bim")),
    gzipSync(text.slice(0, text.lastIndexOf("\n", text.length - 2) + 1)),
    gzipSync(Buffer.alloc(8 << 20)),
    "{}",
    "",
  ]) {
    writeFileSync(path, damaged);
    await expect(verifyBackupFile(path)).rejects.toThrow("is damaged");
  }
  const header = await verifyBackupFile(file);
  header.migrations.push({ name: "29990101000000_later", checksum: "" });
  await expect(restore("unused", file, header)).rejects.toThrow("newer");
});

test("the commands carry an installation, with its secret, into the embedded database", async () => {
  const [from, to, path] = [join(folder, "from"), join(folder, "to"), join(folder, "cli.backup")];
  const env = { PLENUM_SECRET: "" };
  const made = await plenum(["backup", "--data", from, "-o", path], { ...env, DATABASE_URL: settings().DATABASE_URL });
  expect(made).toMatchObject({ code: 0, stderr: "" });
  expect(statSync(path).mode & 0o077).toBe(0);
  expect((await plenum(["restore", "--data", to, "package.json"], env)).code).toBe(1);
  expect(existsSync(to)).toBe(false);
  const restored = await plenum(["restore", "--data", to, path], env);
  expect(restored).toMatchObject({ code: 0, stderr: "", stdout: expect.stringContaining("conferences: 1") });
  expect(readFileSync(join(to, "session-secret"))).toEqual(readFileSync(join(from, "session-secret")));
});

test("a backup holds one instant, whatever is written while it runs", async () => {
  const [url, target, path] = [settings().DATABASE_URL, await createDatabase(), join(folder, "busy")];
  const { counters: _, ...before } = await contentsOf(url);
  await withConnection(url, async (writer) => {
    // Holds the backup between the tables that come before this one and those that come after.
    await writer.query(`BEGIN; LOCK "Place"`);
    const running = backUp(url, path, origin);
    const waiting = `SELECT FROM pg_locks WHERE NOT granted AND relation = '"Place"'::regclass
      AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
    await expect.poll(async () => (await query(url, waiting)).length, { timeout: 30_000 }).toBe(1);
    const { conference, submission } = await makeConference();
    await submission();
    await transact((tx) => queueEdition(tx, conference.id));
    await db().storedFile.updateMany({ data: { name: "renamed.bin" } });
    await writer.query("COMMIT");
    await running;
  });
  await restoreFile(target, path);
  // Counters only ever run ahead, which is harmless.
  expect(await contentsOf(target)).toMatchObject(before);
});

test("a restore refuses while Plenum uses the target, also after the database has restarted", async () => {
  const url = await createDatabase();
  const release = await markInUse(url);
  await expect(restoreFile(url, file)).rejects.toThrow("stop it first");
  const holders = `FROM pg_locks WHERE locktype = 'advisory' AND mode = 'ShareLock'
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
  const [{ pid }] = await query(url, `SELECT pid, pg_terminate_backend(pid) ${holders}`);
  await expect.poll(() => query(url, `SELECT ${holders} AND pid <> ${pid}`), { timeout: 30_000 }).toHaveLength(1);
  await expect(restoreFile(url, file)).rejects.toThrow("stop it first");
  await release();
  expect(await restoreFile(url, file)).toMatchObject({ conferences: 1 });
});
