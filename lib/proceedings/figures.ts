import { db } from "@/lib/db/client";
import type { TypstProject } from "@/lib/pdf/source";
import type { AbstractRow } from "@/lib/submissions/abstract";

/** Without an ending, Typst tells PNG from JPEG by content. */
export const figurePath = (fileId: string): string => `figures/${fileId}`;

export async function loadFigures(abstracts: Pick<AbstractRow, "files">[]): Promise<TypstProject> {
  const ids = abstracts.flatMap(({ files }) => files.map(({ fileId }) => fileId));
  const stored =
    ids.length > 0
      ? await db().storedFile.findMany({ where: { id: { in: ids } }, select: { id: true, content: true } })
      : [];
  return Object.fromEntries(stored.map(({ id, content }) => [figurePath(id), content]));
}
