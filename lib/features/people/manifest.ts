import { addMinutes } from "@/lib/core/time/wall-clock";
import { peopleAudience } from "@/lib/features/mail/queries/audiences";
import { db } from "@/lib/platform/db/client";
import { type FeatureManifest, itemIf } from "@/lib/platform/manifest/manifest";
import { ownRows } from "@/lib/platform/manifest/person-tables";
import { maySeePeople } from "./policy";
import { suggestDuplicates } from "./queries/duplicates";
import { listOwnHandOvers } from "./queries/hand-overs";

const WEEK_MINUTES = 7 * 24 * 60;

export const peopleManifest: FeatureManifest = {
  sections: [
    { group: "people", path: "people", label: "people.directory.title", allowed: maySeePeople },
    { group: "people", path: "team", label: "people.team.title", allowed: maySeePeople },
    { group: "people", path: "committees", label: "people.committees.title", allowed: maySeePeople },
  ],

  async attention(scope) {
    if (!maySeePeople(scope).ok) return [];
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

  async todos(scope) {
    return [
      ...itemIf((await listOwnHandOvers(scope)).length, { label: { key: "people.consent.todo" }, path: "me#consent" }),
      ...itemIf(scope.suspendedRoles.length, { label: { key: "accounts.secondFactor.todo" }, path: "me" }),
    ];
  },
  audiences: [
    peopleAudience("committees", { memberships: { some: {} } }),
    peopleAudience("team", { roles: { some: { role: { not: "reviewer" } } } }),
  ],
  personTables: {
    HandOver: ownRows("people.holds.handOver"),
    RoleGrant: ownRows("people.holds.roles"),
    Invitation: ownRows("people.holds.invitations"),
    CommitteeMember: { ...ownRows("people.holds.committees"), erase: "keepNamed" },
  },
};
