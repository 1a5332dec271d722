import { mayOrganize } from "@/lib/access/verdict";
import type { Agenda } from "@/lib/conferences/agenda-types";

export const peopleAgenda: Agenda = {
  sections: [{ group: "setup", path: "team", label: "people.team.title", allowed: mayOrganize }],
};
