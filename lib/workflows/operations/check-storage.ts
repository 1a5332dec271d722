import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { sha256Of } from "@/lib/core/bytes/sha256";
import { isDiskFull } from "@/lib/core/errors/outage";
import { lastGoodBackup } from "@/lib/platform/backup/runs";
import { db } from "@/lib/platform/db/client";
import { deleteObject, hasBucket, putObject, readObject } from "@/lib/platform/files/bucket";
import { countFiles } from "@/lib/platform/files/moving";
import { countOverdueJobs, databaseFreeBytes, freeBytes, probeWriting } from "@/lib/platform/runtime/health";
import { settings } from "@/lib/platform/settings/settings";
import { causeOf, type Finding, fault, gigabytes, inUtc, ok, warning } from "./findings";

const HOUR_MS = 60 * 60 * 1000;

export async function checkDatabase(): Promise<Finding[]> {
  const [row] = await db().$queryRaw<{ version: string; bytes: number; used: number; most: number }[]>`
    SELECT split_part(current_setting('server_version'), ' ', 1) AS version, pg_database_size(current_database())::float8 AS bytes,
      (SELECT sum(numbackends)::int FROM pg_stat_database) AS used, current_setting('max_connections')::int AS most`;
  const { version = "", bytes = 0, used = 0, most = 1 } = row ?? {};
  const state = await probeWriting().then(
    () => ok("database", { version, size: gigabytes(bytes) }),
    (error: unknown) => (isDiskFull(error) ? fault("diskFull") : fault("unwritable", { cause: causeOf(error) })),
  );
  return used > most * 0.9 ? [state, warning("connections", { used, most })] : [state];
}

export async function checkDisk(): Promise<Finding[]> {
  const free = await databaseFreeBytes();
  if (free === null) return [ok("diskElsewhere")];
  const values = { size: gigabytes(free), path: settings().PLENUM_FOLDER ?? "" };
  return [free < 2 ** 27 ? fault("diskLow", values) : free < 2 ** 30 ? warning("diskLow", values) : ok("disk", values)];
}

export async function checkJobs(): Promise<Finding[]> {
  const count = await countOverdueJobs();
  return [count > 0 ? fault("jobsOverdue", { count }) : ok("jobs")];
}

export async function checkFiles(): Promise<Finding[]> {
  const [{ count: here }, { count: there }] = [await countFiles("database"), await countFiles("s3")];
  if (!hasBucket())
    return [there > 0 ? fault("bucketMissing", { count: there }) : ok("filesInDatabase", { count: here })];
  const [key, content] = [`check/${randomUUID()}`, Buffer.from("Plenum")];
  try {
    await putObject(key, content);
    await readObject(key, sha256Of(content));
    await deleteObject(key);
    // The right keys to the wrong bucket would pass all of that.
    const sample = await db().storedFile.findFirst({ where: { objectKey: { not: null } }, orderBy: { size: "asc" } });
    if (sample?.objectKey) await readObject(sample.objectKey, sample.sha256);
  } catch (error) {
    return [fault("bucketFails", { cause: causeOf(error) })];
  }
  return [ok("bucket", { count: there }), ...(here > 0 ? [warning("filesLeft", { count: here })] : [])];
}

export async function checkBackup(): Promise<Finding[]> {
  const { PLENUM_BACKUP_DIR: folder, PLENUM_BACKUP_HOURS: hours, PLENUM_BACKUP_KEEP: keep } = settings();
  const [good, last] = [await lastGoodBackup(), await db().backupRun.findFirst({ orderBy: { at: "desc" } })];
  const findings: Finding[] = last?.error ? [fault("backupFailed", { time: inUtc(last.at), cause: last.error })] : [];
  if (good) {
    const isOld = Date.now() - good.at.getTime() > (folder ? hours + 2 : 7 * 24) * HOUR_MS;
    const values = { time: inUtc(good.at), path: good.path };
    findings.push(
      isOld
        ? warning("backupOld", values)
        : existsSync(good.path)
          ? ok("backup", values)
          : warning("backupGone", values),
    );
  } else findings.push(warning(folder ? "backupAwaited" : "backupNone"));
  if (!folder) return findings;
  const free = existsSync(folder) ? await freeBytes(folder) : null;
  if (free !== null && free < 2 ** 30) findings.push(warning("diskLow", { size: gigabytes(free), path: folder }));
  return [...findings, ok("backupSchedule", { hours, keep, path: folder })];
}
