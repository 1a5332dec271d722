import { mayOrganize } from "@/lib/platform/access/permission";
import { type FeatureManifest, itemIf } from "@/lib/platform/manifest/manifest";
import { ownRows } from "@/lib/platform/manifest/person-tables";
import { mayEditBook } from "./policy";
import { getOutdatedBook } from "./queries/outdated";
import { getSiteParts } from "./queries/site/parts";

export const proceedingsManifest: FeatureManifest = {
  sections: [
    { group: "meeting", path: "book", label: "proceedings.book", allowed: mayEditBook },
    { group: "people", path: "speakers", label: "site.invited", allowed: mayOrganize },
    { group: "setup", path: "map", label: "site.map.title", allowed: mayOrganize },
  ],

  async attention(scope) {
    if (!mayEditBook(scope).ok) return [];
    const { programme, book } = await getSiteParts(scope);
    if (!book) return itemIf(programme, { label: { key: "proceedings.attention.noBook" }, path: "manage/book" });
    const outdated = await getOutdatedBook(scope);
    const cancelled = outdated?.abstracts.filter(({ change }) => change === "cancelled").length ?? 0;
    return itemIf(outdated, {
      label: { key: "proceedings.attention.outdated", values: { cancelled } },
      path: "manage/book",
    });
  },

  personTables: { SpeakerProfile: ownRows("site.speakers.profile") },
};
