// Files in a real S3 server.

import { spawn } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { AwsClient } from "aws4fetch";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { getLogo } from "@/lib/features/conferences/queries";
import { SYSTEM } from "@/lib/platform/access/actor";
import { verifyBackupFile } from "@/lib/platform/backup/file";
import { restore } from "@/lib/platform/backup/restore";
import { runBackup } from "@/lib/platform/backup/runs";
import { closeDb, db, transact } from "@/lib/platform/db/client";
import { withConnection } from "@/lib/platform/db/connection";
import { countFiles, moveFiles, removeUnusedObjects } from "@/lib/platform/files/moving";
import { fileResponse } from "@/lib/platform/files/response";
import { deleteFiles, storeFile } from "@/lib/platform/files/store";
import { freePort } from "@/lib/platform/runtime/ports";
import { applySettings, settings } from "@/lib/platform/settings/settings";
import { exportBundle } from "@/lib/workflows/exchange/bundle/export";
import { checkFiles } from "@/lib/workflows/operations/check-storage";
import { findProgram } from "../../../bin/programs.js";
import { plenum, scratchFolder } from "../../support/cli";
import { createDatabase, runJobs, switchDatabase, withSettings } from "../../support/database";
import { makeConference } from "../../support/factories";
import { picture } from "../../support/uploads";

const minio = findProgram("minio");
const keys = { S3_ACCESS_KEY_ID: "plenum", S3_SECRET_ACCESS_KEY: "a long secret" };
const s3 = new AwsClient({
  accessKeyId: keys.S3_ACCESS_KEY_ID,
  secretAccessKey: keys.S3_SECRET_ACCESS_KEY,
  service: "s3",
});

describe.runIf(minio)("object storage", () => {
  const folder = scratchFolder();
  let [server, S3_URL] = [null, ""];
  const objects = async () => (await (await s3.fetch(`${S3_URL}?list-type=2`)).text()).match(/(?<=<Key>)[^<]+/g) ?? [];

  beforeAll(async () => {
    const address = `127.0.0.1:${await freePort([], "127.0.0.1")}`;
    const env = {
      ...process.env,
      MINIO_ROOT_USER: keys.S3_ACCESS_KEY_ID,
      MINIO_ROOT_PASSWORD: keys.S3_SECRET_ACCESS_KEY,
      MINIO_UPDATE: "off",
      MINIO_BROWSER: "off",
    };
    server = spawn(
      minio,
      ["server", "--quiet", "--address", address, "--certs-dir", join(folder, "certs"), join(folder, "s3")],
      { env, stdio: "ignore" },
    );
    S3_URL = `http://${address}/files`;
    await vi.waitFor(async () => expect((await s3.fetch(S3_URL, { method: "PUT" })).status).toBe(200), {
      timeout: 60_000,
      interval: 200,
    });
  });
  afterAll(async () => {
    server.kill("SIGKILL");
    await closeDb();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });

  test("files move there and back, are served, bundled and backed up from there, and go when deleted", async () => {
    await switchDatabase();
    const { conference, enter } = await makeConference();
    const content = await picture();
    const store = () =>
      transact((tx) => storeFile(tx, conference.id, { name: "logo.jpg", mediaType: "image/jpeg", content }));
    const logoId = await store();
    await db().conference.update({ where: { id: conference.id }, data: { logoId } });
    const scope = await enter(SYSTEM);
    const served = async () => Buffer.from(await (await fileResponse(await getLogo(scope, logoId))).arrayBuffer());
    const places = async () => [(await countFiles("database")).count, (await countFiles("s3")).count];

    withSettings({ S3_URL, ...keys, S3_SECRET_ACCESS_KEY: "wrong" });
    expect(await moveFiles("s3")).toEqual({ moved: 0, failures: [expect.stringContaining("SignatureDoesNotMatch")] });
    expect([await served(), (await checkFiles())[0].level]).toEqual([content, "fault"]);
    applySettings(keys);
    const newId = await store();
    await runJobs();
    expect(await places()).toEqual([1, 1]);
    expect(
      (
        await plenum(["files", "move", "--to", "s3", "--data", join(folder, "data")], {
          DATABASE_URL: settings().DATABASE_URL,
        })
      ).stdout,
    ).toContain("Files in object storage: 2");
    expect([await served(), (await objects()).length, (await checkFiles())[0].level]).toEqual([content, 2, "ok"]);
    expect((await exportBundle(scope)).records.files).toMatchObject([{ content: content.toString("base64") }]);

    const [backup, copy] = [join(folder, "backup"), await createDatabase("template0")];
    await runBackup(backup);
    await restore(copy, backup, await verifyBackupFile(backup));
    const restored = await withConnection(copy, (client) =>
      client.query(`SELECT "content", "objectKey" FROM "StoredFile"`),
    );
    expect(restored.rows).toEqual([
      { content, objectKey: null },
      { content, objectKey: null },
    ]);

    const tomorrow = new Date(Date.now() + 25 * 3_600_000);
    await transact((tx) => deleteFiles(tx, [newId]));
    await removeUnusedObjects();
    expect(await objects()).toHaveLength(2);
    await removeUnusedObjects(tomorrow);
    const [key, ...more] = await objects();
    expect(more).toEqual([]);

    await s3.fetch(`${S3_URL}/${key}`, { method: "PUT", body: "damaged" });
    await expect(runBackup(backup)).rejects.toThrow("is damaged");
    await s3.fetch(`${S3_URL}/${key}`, { method: "PUT", body: content });
    expect(await moveFiles("database")).toEqual({ moved: 1, failures: [] });
    await removeUnusedObjects(tomorrow);
    expect([await served(), await places(), await objects()]).toEqual([content, [1, 0], []]);
  });
});
