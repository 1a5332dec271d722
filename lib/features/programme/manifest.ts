import { today } from "@/lib/core/time/wall-clock";
import { acceptedSubmissions } from "@/lib/platform/access/publication";
import { db } from "@/lib/platform/db/client";
import type { ActionItem } from "@/lib/platform/manifest/manifest";
import { type FeatureManifest, itemIf } from "@/lib/platform/manifest/manifest";
import { ownRows } from "@/lib/platform/manifest/person-tables";
import { mayEditProgramme } from "./policy";
import { getOwnAvailability } from "./queries/availability";
import { getDraft } from "./queries/draft";
import { getDraftState } from "./queries/releases";
import { unscheduledTalks } from "./schema/plan";
import type { WarningKind } from "./schema/warnings";
import { findWarnings } from "./schema/warnings";

/** Warnings that come from a change outside the programme, which its editor may not have heard of. */
const NAMED: WarningKind[] = ["withdrawn", "posterAmongTalks", "talkAmongPosters"];
const MOST_NAMED = 5;

export const programmeManifest: FeatureManifest = {
  sections: [{ group: "meeting", path: "programme", label: "programme.title", allowed: mayEditProgramme }],

  personTables: {
    ProgrammeItem: { label: "people.holds.chairing", onDuplicate: "refuse", download: false, erase: "keepNamed" },
    Availability: ownRows("programme.availability.title"),
  },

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
    const [{ items, facts }, { hasChanges, release }] = await Promise.all([getDraft(scope), getDraftState(scope)]);
    const count = unscheduledTalks(items, facts).length;
    const found = findWarnings(items, facts).filter(({ kind }) => kind !== "unregistered");
    const named = found.filter(({ kind }) => NAMED.includes(kind)).slice(0, MOST_NAMED);
    const warnings = found.length - named.length;
    return [
      ...named.map(
        ({ kind, values, talkId }): ActionItem => ({
          label: { key: kind === "withdrawn" ? "programme.attention.withdrawn" : `programme.warnings.${kind}`, values },
          path: `manage/programme#talk-${talkId}`,
        }),
      ),
      ...itemIf(count, {
        label: { key: "programme.attention.unscheduled", values: { count } },
        path: "manage/programme",
      }),
      ...itemIf(warnings, {
        label: { key: "programme.attention.warnings", values: { count: warnings } },
        path: "manage/programme",
      }),
      ...itemIf(
        release?.timetable.some(({ date }) => !facts.days.includes(date)),
        {
          label: { key: "programme.attention.oldDays" },
          path: hasChanges ? "manage/programme/publish" : "manage/programme",
        },
      ),
      ...itemIf(hasChanges, { label: { key: "programme.attention.unreleased" }, path: "manage/programme/publish" }),
    ];
  },

  async figures(scope) {
    if (!mayEditProgramme(scope).ok) return [];
    const value = await db().submission.count({ where: acceptedSubmissions(scope.conference.id) });
    return [{ label: "programme.accepted", value, path: "manage/programme" }];
  },
};
