import { mayOrganize } from "@/lib/access/verdict";
import { type Agenda, itemIf } from "@/lib/conferences/agenda-types";
import { db } from "@/lib/db/client";
import { addMinutes } from "@/lib/time/wall-clock";
import { copyCommittees } from "./carry-over";
import { suggestDuplicates } from "./duplicates";

const WEEK_MINUTES = 7 * 24 * 60;

export const peopleAgenda: Agenda = {
  sections: [
    { group: "people", path: "people", label: "people.directory.title", allowed: mayOrganize },
    { group: "people", path: "team", label: "people.team.title", allowed: mayOrganize },
    { group: "people", path: "committees", label: "people.committees.title", allowed: mayOrganize },
  ],

  async attention(scope) {
    if (!mayOrganize(scope).ok) return [];
    const longAgo = { lt: addMinutes(new Date(), -WEEK_MINUTES) };
    const [{ length: pairs }, silent] = await Promise.all([
      suggestDuplicates(scope),
      db().invitation.count({
        where: {
          person: { conferenceId: scope.conference.id },
          status: "pending",
          OR: [{ remindedAt: null, createdAt: longAgo }, { remindedAt: longAgo }],
        },
      }),
    ]);
    return [
      ...itemIf(silent, { label: { key: "people.attention.silent", values: { count: silent } }, path: "manage/team" }),
      ...itemIf(pairs, {
        label: { key: "people.attention.duplicates", values: { count: pairs } },
        path: "manage/people/duplicates",
      }),
    ];
  },

  carryOver: copyCommittees,
};
