import type { Agenda } from "@/lib/features/conferences/agenda-types";
import { mayManageSubmissions } from "@/lib/features/submissions/policy";
import { mayOrganize } from "@/lib/platform/access/verdict";

export const exchangeAgenda: Agenda = {
  sections: [
    { group: "records", path: "import", label: "imports.title", allowed: mayManageSubmissions },
    { group: "records", path: "export", label: "bundle.title", allowed: mayOrganize },
  ],
};
