import type { Tx } from "@/lib/platform/db/client";
import type { Content } from "../schema/content";
import { contentSchema } from "../schema/content";
import { contentInclude, contentOf } from "../schema/stored-content";

export async function loadContent(tx: Tx, id: string): Promise<Content> {
  return contentOf(await tx.submission.findUniqueOrThrow({ where: { id }, include: contentInclude }));
}

/** What the authors last sent, although it may still wait for approval. */
export async function loadLatestContent(tx: Tx, id: string): Promise<Content> {
  const pending = await tx.pendingEdit.findUnique({ where: { submissionId: id } });
  return pending ? contentSchema.parse(pending.content) : loadContent(tx, id);
}
