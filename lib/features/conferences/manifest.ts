import { mayManage, mayOrganize } from "@/lib/platform/access/permission";
import { type FeatureManifest, itemIf } from "@/lib/platform/manifest/manifest";

export const conferencesManifest: FeatureManifest = {
  sections: [
    { group: "overview", path: "", label: "dashboard.overview", allowed: mayManage },
    { group: "setup", path: "settings", label: "conferences.settings.title", allowed: mayOrganize },
    { group: "setup", path: "site", label: "conferences.website.title", allowed: mayOrganize },
    { group: "records", path: "log", label: "dashboard.log.title", allowed: mayOrganize },
  ],
  async attention(scope) {
    if (!mayOrganize(scope).ok) return [];
    const { status, callOpen, submissionDeadline } = scope.conference;
    return [
      ...itemIf(status === "draft", { label: { key: "conferences.attention.draft" }, path: "manage/setup/topics" }),
      ...itemIf(status === "public" && callOpen && !submissionDeadline, {
        label: { key: "conferences.attention.noDeadline" },
        path: "manage/settings",
      }),
    ];
  },
};
