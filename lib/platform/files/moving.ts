// Moving files between the database and object storage. A file is whole in one of them at every moment.

import { randomUUID } from "node:crypto";
import { z } from "zod";
import { db, transact } from "@/lib/platform/db/client";
import type { Job } from "@/lib/platform/jobs/queue";
import { deleteObject, hasBucket, putObject, readObject } from "./bucket";

export type FilePlace = "s3" | "database";

/** A backup or a download that began before a file was deleted can still read it for this long. */
const GRACE_MS = 24 * 60 * 60 * 1000;

const IN = { s3: { objectKey: { not: null } }, database: { objectKey: null } } as const;

async function moveToBucket(id: string): Promise<void> {
  const file = await db().storedFile.findUnique({ where: { id } });
  if (!file?.content) return;
  // Never the same key twice, so that a restored copy of the installation cannot delete the original's objects.
  const key = `${file.conferenceId}/${randomUUID()}`;
  await db().unusedObject.create({ data: { key } });
  await putObject(key, file.content);
  await readObject(key, file.sha256);
  await transact(async (tx) => {
    const { count } = await tx.storedFile.updateMany({
      where: { id, ...IN.database },
      data: { objectKey: key, content: null },
    });
    if (count > 0) await tx.unusedObject.deleteMany({ where: { key } });
  });
}

async function moveToDatabase(id: string): Promise<void> {
  const file = await db().storedFile.findUnique({ where: { id } });
  if (!file?.objectKey) return;
  const content = await readObject(file.objectKey, file.sha256);
  await db().storedFile.updateMany({ where: { id, objectKey: file.objectKey }, data: { objectKey: null, content } });
}

export async function countFiles(place: FilePlace): Promise<{ count: number; bytes: number }> {
  const { _count, _sum } = await db().storedFile.aggregate({ where: IN[place], _count: true, _sum: { size: true } });
  return { count: _count, bytes: _sum.size ?? 0 };
}

/** Goes on after a file that cannot be moved, and returns the causes. */
export async function moveFiles(to: FilePlace): Promise<{ moved: number; failures: string[] }> {
  const files = await db().storedFile.findMany({
    where: { NOT: IN[to] },
    select: { id: true, name: true },
    orderBy: { id: "asc" },
  });
  const failures: string[] = [];
  for (const { id, name } of files)
    await (to === "s3" ? moveToBucket(id) : moveToDatabase(id)).catch((error: Error) =>
      failures.push(`${name}: ${error.message}`),
    );
  return { moved: files.length - failures.length, failures };
}

export async function removeUnusedObjects(now = new Date()): Promise<void> {
  if (!hasBucket()) return;
  for (const { key } of await db().unusedObject.findMany({
    where: { since: { lt: new Date(now.getTime() - GRACE_MS) } },
  })) {
    await deleteObject(key);
    await db().unusedObject.deleteMany({ where: { key } });
  }
}

/** A new file is stored with its transaction, and moves afterwards. So an upload works while the storage is away. */
export const offloadJob: Job<{ fileIds: string[] }> = {
  name: "offloadFiles",
  maxAttempts: 14,
  payload: z.object({ fileIds: z.array(z.string()) }),
  async run({ fileIds }) {
    if (hasBucket()) for (const id of fileIds) await moveToBucket(id);
  },
};
