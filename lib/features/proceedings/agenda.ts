import { type Agenda, itemIf } from "@/lib/features/conferences/agenda-types";
import { mayOrganize } from "@/lib/platform/access/verdict";
import { mayEditBook } from "./policy";
import { getSiteParts } from "./site";

export const proceedingsAgenda: Agenda = {
  sections: [
    { group: "meeting", path: "book", label: "proceedings.book", allowed: mayEditBook },
    { group: "people", path: "speakers", label: "site.invited", allowed: mayOrganize },
    { group: "setup", path: "map", label: "site.map.title", allowed: mayOrganize },
  ],

  async attention(scope) {
    if (!mayEditBook(scope).ok) return [];
    const { programme, book } = await getSiteParts(scope);
    return itemIf(programme && !book, { label: { key: "proceedings.attention.noBook" }, path: "manage/book" });
  },

  /** The ISBN, the cover and the map belong to one meeting. Own pages are kept, but not printed until looked at. */
  async carryOver(tx, { fromId, toId }) {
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
  },
};
