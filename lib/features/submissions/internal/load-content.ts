import type { Tx } from "@/lib/platform/db/client";
import type { Content } from "../schema/content";
import { contentInclude, contentOf } from "../schema/stored-content";

export async function loadContent(tx: Tx, id: string): Promise<Content> {
  return contentOf(await tx.submission.findUniqueOrThrow({ where: { id }, include: contentInclude }));
}
