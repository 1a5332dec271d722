import type { Agenda } from "@/lib/conferences/agenda-types";
import { mayManageSubmissions } from "@/lib/submissions/policy";

export const exchangeAgenda: Agenda = {
  sections: [{ group: "setup", path: "import", label: "imports.title", allowed: mayManageSubmissions }],
};
