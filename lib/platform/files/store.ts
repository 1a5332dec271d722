import type { FileContent } from "@/lib/core/bytes/file-content";
import { sha256Of } from "@/lib/core/bytes/sha256";
import type { StoredFile, Tx } from "@/lib/platform/db/client";
import { enqueue } from "@/lib/platform/jobs/queue";
import { hasBucket, readObject } from "./bucket";
import { offloadJob } from "./moving";

export async function offloadLater(tx: Tx, fileIds: string[]): Promise<void> {
  if (hasBucket() && fileIds.length > 0) await enqueue(tx, offloadJob, { fileIds });
}

export async function storeFile(tx: Tx, conferenceId: string, file: FileContent): Promise<string> {
  const { id } = await tx.storedFile.create({
    data: {
      conferenceId,
      name: file.name,
      mediaType: file.mediaType,
      content: new Uint8Array(file.content),
      size: file.content.length,
      sha256: sha256Of(file.content),
    },
    select: { id: true },
  });
  await offloadLater(tx, [id]);
  return id;
}

/** What to select in order to read or send a file, wherever it is. */
export const fileContent = {
  name: true,
  mediaType: true,
  content: true,
  objectKey: true,
  size: true,
  sha256: true,
} as const;
export type FileRow = Pick<StoredFile, keyof typeof fileContent>;

export async function loadFile({ name, mediaType, content, objectKey, sha256 }: FileRow): Promise<FileContent> {
  return { name, mediaType, content: content ?? (await readObject(objectKey ?? "", sha256)) };
}

/** Ids that are null are passed over, so a caller need not ask whether there was a file. */
export async function deleteFiles(tx: Tx, ids: (string | null | undefined)[]): Promise<void> {
  const present = ids.flatMap((id) => id ?? []);
  if (present.length > 0) await tx.storedFile.deleteMany({ where: { id: { in: present } } });
}
