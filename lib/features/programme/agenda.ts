import { today } from "@/lib/core/time/wall-clock";
import { type Agenda, itemIf } from "@/lib/features/conferences/agenda-types";
import { acceptedSubmissions } from "@/lib/platform/access/involvement";
import { db } from "@/lib/platform/db/client";
import { getOwnAvailability } from "./availability";
import { getDraft } from "./draft";
import { unscheduledTalks } from "./plan";
import { mayEditProgramme } from "./policy";
import { getDraftState } from "./releases";
import { findWarnings } from "./warnings";

export const programmeAgenda: Agenda = {
  sections: [{ group: "meeting", path: "programme", label: "programme.title", allowed: mayEditProgramme }],

  async todos(scope) {
    const { id: conferenceId, timeZone, startDate } = scope.conference;
    if (today(timeZone) >= startDate || (await db().programmeRelease.count({ where: { conferenceId } }))) return [];
    return itemIf((await getOwnAvailability(scope))?.isGiven === false, {
      label: { key: "programme.availability.todo" },
      path: "availability",
    });
  },

  async attention(scope) {
    if (!mayEditProgramme(scope).ok) return [];
    const [{ items, facts }, { hasChanges }] = await Promise.all([getDraft(scope), getDraftState(scope)]);
    const count = unscheduledTalks(items, facts).length;
    const warnings = findWarnings(items, facts).filter(({ kind }) => kind !== "unregistered").length;
    return [
      ...itemIf(count, {
        label: { key: "programme.attention.unscheduled", values: { count } },
        path: "manage/programme",
      }),
      ...itemIf(warnings, {
        label: { key: "programme.attention.warnings", values: { count: warnings } },
        path: "manage/programme",
      }),
      ...itemIf(hasChanges, { label: { key: "programme.attention.unreleased" }, path: "manage/programme/publish" }),
    ];
  },

  async figures(scope) {
    if (!mayEditProgramme(scope).ok) return [];
    const value = await db().submission.count({ where: acceptedSubmissions(scope.conference.id) });
    return [{ label: "programme.accepted", value, path: "manage/programme" }];
  },
};
