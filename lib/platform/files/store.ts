import { createHash } from "node:crypto";
import type { FileContent } from "@/lib/core/bytes/file-content";
import type { Tx } from "@/lib/platform/db/client";

/** Files live in the database, so that one backup holds everything and every process sees them. */
export async function storeFile(tx: Tx, conferenceId: string, file: FileContent): Promise<string> {
  const { id } = await tx.storedFile.create({
    data: {
      conferenceId,
      name: file.name,
      mediaType: file.mediaType,
      content: new Uint8Array(file.content),
      size: file.content.length,
      sha256: createHash("sha256").update(file.content).digest("hex"),
    },
    select: { id: true },
  });
  return id;
}

export const fileContent = { name: true, mediaType: true, content: true } as const;

/** Ids that are null are passed over, so a caller need not ask whether there was a file. */
export async function deleteFiles(tx: Tx, ids: (string | null | undefined)[]): Promise<void> {
  const present = ids.flatMap((id) => id ?? []);
  if (present.length > 0) await tx.storedFile.deleteMany({ where: { id: { in: present } } });
}
