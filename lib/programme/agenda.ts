import { acceptedSubmissions } from "@/lib/access/involvement";
import { type Agenda, itemIf } from "@/lib/conferences/agenda-types";
import { db } from "@/lib/db/client";
import { mayEditProgramme } from "./policy";
import { getDraftState } from "./releases";

export const programmeAgenda: Agenda = {
  sections: [{ group: "meeting", path: "programme", label: "programme.title", allowed: mayEditProgramme }],

  async attention(scope) {
    if (!mayEditProgramme(scope).ok) return [];
    const count = await db().submission.count({ where: { ...acceptedSubmissions(scope.conference.id), slot: null } });
    const { hasChanges } = await getDraftState(scope);
    return [
      ...itemIf(count, {
        label: { key: "programme.attention.unscheduled", values: { count } },
        path: "manage/programme",
      }),
      ...itemIf(hasChanges, { label: { key: "programme.attention.unreleased" }, path: "manage/programme" }),
    ];
  },

  async figures(scope) {
    if (!mayEditProgramme(scope).ok) return [];
    const value = await db().submission.count({ where: acceptedSubmissions(scope.conference.id) });
    return [{ label: "programme.accepted", value, path: "manage/programme" }];
  },
};
