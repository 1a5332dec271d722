// Backups as the operator sees them: made by hand or on a schedule, and recorded either way.

import { mkdir, readdir, rm, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { sha256Of } from "@/lib/core/bytes/sha256";
import { type BackupRun, db } from "@/lib/platform/db/client";
import { unlessBusy } from "@/lib/platform/db/connection";
import { DataFolder } from "@/lib/platform/runtime/data-folder";
import { isDemo, settings } from "@/lib/platform/settings/settings";
import { backUp, type Tally } from "./backup";

const HOUR_MS = 60 * 60 * 1000;
const SCHEDULED = /^plenum-\d{8}T\d{6}Z\.backup$/;
const LEFT_BY_A_CRASH = /^plenum-\d{8}T\d{6}Z\.backup\.\d+\.part$/;

export function lastGoodBackup(): Promise<BackupRun | null> {
  return db().backupRun.findFirst({ where: { error: null }, orderBy: { at: "desc" } });
}

/** A database of an earlier release, a read-only one or a full one cannot take the record, and is still worth backing up. */
async function record(path: string, error: string | null): Promise<void> {
  await db()
    .backupRun.createMany({ data: { path, error } })
    .catch(() => undefined);
}

export async function runBackup(file: string): Promise<Tally> {
  const { DATABASE_URL: url = "", PLENUM_SECRET: secret = "", PLENUM_FOLDER: folder } = settings();
  const isGenerated = folder !== undefined && new DataFolder(folder).read("session-secret") === secret;
  try {
    const tally = await backUp(url, file, {
      secret: isGenerated ? secret : null,
      secretHash: sha256Of(secret),
      isDemo: isDemo(),
    });
    await record(resolve(file), null);
    return tally;
  } catch (error) {
    await record(resolve(file), error instanceof Error ? error.message : String(error));
    throw error;
  }
}

/** The folder itself says whether one is due, so a new or emptied folder gets one at once. Older ones go only after a good one. */
export async function backUpIfDue(now = new Date()): Promise<void> {
  const {
    PLENUM_BACKUP_DIR: folder,
    PLENUM_BACKUP_HOURS: hours,
    PLENUM_BACKUP_KEEP: keep,
    DATABASE_URL = "",
  } = settings();
  if (!folder) return;
  await unlessBusy(DATABASE_URL, "scheduled backup", async () => {
    const names = await mkdir(folder, { recursive: true, mode: 0o700 })
      .then(() => readdir(folder))
      .catch(async (error: Error) => {
        await record(folder, error.message);
        throw error;
      });
    const earlier = names
      .filter((name) => SCHEDULED.test(name))
      .sort()
      .reverse();
    const lastAt = earlier[0] ? (await stat(join(folder, earlier[0]))).mtimeMs : 0;
    // Half an hour early, or each backup would come an hour later than the last.
    if (now.getTime() - lastAt < (hours - 0.5) * HOUR_MS) return;
    for (const name of names.filter((one) => LEFT_BY_A_CRASH.test(one))) await rm(join(folder, name), { force: true });
    await runBackup(join(folder, `plenum-${now.toISOString().replace(/[-:]|\.\d+/g, "")}.backup`));
    for (const name of earlier.slice(keep - 1)) await rm(join(folder, name));
    await db().backupRun.deleteMany({ where: { at: { lt: new Date(now.getTime() - 90 * 24 * HOUR_MS) } } });
  });
}
