import { mayOrganize } from "@/lib/access/verdict";
import type { Agenda } from "@/lib/conferences/agenda-types";
import { mayManageSubmissions } from "@/lib/submissions/policy";

export const exchangeAgenda: Agenda = {
  sections: [
    { group: "records", path: "import", label: "imports.title", allowed: mayManageSubmissions },
    { group: "records", path: "export", label: "bundle.title", allowed: mayOrganize },
  ],
};
