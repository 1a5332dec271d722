import { mayManage, mayOrganize } from "@/lib/access/verdict";
import { type Agenda, itemIf } from "./agenda-types";

export const conferencesAgenda: Agenda = {
  sections: [
    { group: "overview", path: "", label: "dashboard.overview", allowed: mayManage },
    { group: "setup", path: "settings", label: "conferences.settings.title", allowed: mayOrganize },
    { group: "setup", path: "log", label: "dashboard.log.title", allowed: mayOrganize },
  ],
  attention: async (scope) =>
    itemIf(mayOrganize(scope).ok && scope.conference.status === "draft", {
      label: { key: "conferences.attention.draft" },
      path: "manage/settings",
    }),
};
