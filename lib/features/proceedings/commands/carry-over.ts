import type { Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";

/** The ISBN, the cover and the map belong to one meeting. Own pages are kept, but not printed until looked at. */
export async function copyBookSettings(tx: Tx, { fromId, toId }: Events["editionStarted"]): Promise<void> {
  const last = await tx.bookSettings.findUnique({ where: { conferenceId: fromId }, include: { pages: true } });
  if (!last) return;
  const { pages, ...kept } = last;
  await tx.bookSettings.create({
    data: { ...kept, conferenceId: toId, isbn: "", coverId: null, mapId: null, version: 1 },
  });
  const successors = new Map<string, string>();
  for (const { id, title, body } of pages)
    successors.set(id, (await tx.bookPage.create({ data: { conferenceId: toId, title, body } })).id);
  await tx.bookSettings.update({
    where: { conferenceId: toId },
    data: {
      parts: kept.parts.map((key) => successors.get(key) ?? key),
      omitted: [...kept.omitted, ...successors.values()],
    },
  });
}
