import { type Agenda, itemIf } from "@/lib/conferences/agenda-types";
import { mayEditBook } from "./policy";
import { getSiteParts } from "./site";

export const proceedingsAgenda: Agenda = {
  sections: [{ group: "meeting", path: "book", label: "proceedings.book", allowed: mayEditBook }],

  async attention(scope) {
    if (!mayEditBook(scope).ok) return [];
    const { programme, book } = await getSiteParts(scope);
    return itemIf(programme && !book, { label: { key: "proceedings.attention.noBook" }, path: "manage/book" });
  },
};
