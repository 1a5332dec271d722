// The team's tables as spreadsheets. Each reads through the query of its page, and so shows what the page would.

import { z } from "zod";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { parseInput } from "@/lib/core/errors/parse";
import { orNotFound } from "@/lib/core/errors/refusal";
import { say } from "@/lib/core/i18n/translate";
import { SHEET_FORMATS } from "@/lib/core/sheets/write";
import { fullName } from "@/lib/core/text/names";
import { roleName } from "@/lib/features/people/commands/team";
import { listPeople } from "@/lib/features/people/queries/directory";
import { listInvitations } from "@/lib/features/people/queries/invitations";
import { listTeam } from "@/lib/features/people/queries/team";
import { listSpeakers } from "@/lib/features/proceedings/queries/site/speakers";
import { listAvailability } from "@/lib/features/programme/queries/availability";
import { taggable } from "@/lib/features/submissions/policy/submissions";
import { filteredSubmissions } from "@/lib/features/submissions/queries/table";
import { statusOf } from "@/lib/features/submissions/schema/status";
import { assertAllowed, mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { listAuditEntries } from "@/lib/platform/audit/queries";
import { db } from "@/lib/platform/db/client";
import { unpaged } from "@/lib/platform/db/paging";
import { affiliationsCell, bylineName } from "./bylines";
import { MAIL_TABLES } from "./mail-tables";
import { PROGRAMME_TABLES } from "./programme/export";
import { REVIEWING_TABLES } from "./reviewing-tables";
import { local, type Tables, table, yesNo } from "./table";

const TABLES = {
  ...REVIEWING_TABLES,
  ...MAIL_TABLES,
  ...PROGRAMME_TABLES,

  people: async (scope, query) =>
    table((await listPeople(scope, query, unpaged)).rows, {
      "First name": (row) => row.givenName,
      "Last name": (row) => row.familyName,
      Email: (row) => row.email,
      Affiliation: (row) => row.affiliation,
      Country: (row) => row.country,
      ORCID: (row) => row.orcid,
      Roles: (row) => row.roles.map(({ role }) => role).join("; "),
    }),

  team: async (scope, query) =>
    table((await listTeam(scope, query, unpaged)).rows, {
      Name: (row) => row.name,
      Email: (row) => row.email,
      Affiliation: (row) => row.affiliation,
      Roles: (row) => row.roles.map((post) => roleName(post, "en")).join("; "),
    }),

  invitations: async (scope) =>
    table(await listInvitations(scope), {
      Name: (row) => row.name,
      Email: (row) => row.email,
      Role: (row) => roleName(row, "en"),
      Status: (row) => row.status,
      Invited: (row) => local(scope, row.createdAt),
      Reminded: (row) => local(scope, row.remindedAt),
    }),

  speakers: async (scope) =>
    table(await listSpeakers(scope), {
      Name: fullName,
      Affiliation: (row) => row.affiliation,
      Announced: (row) => row.speakerProfile && yesNo(row.speakerProfile.isPublic),
      Biography: (row) => row.speakerProfile?.biography ?? null,
    }),

  async committees(scope) {
    assertAllowed(mayOrganize(scope));
    const seats = await db().committeeMember.findMany({
      where: { committee: { conferenceId: scope.conference.id } },
      include: { person: true, committee: true },
      orderBy: [{ committee: { position: "asc" } }, { position: "asc" }],
    });
    return table(seats, {
      Committee: (row) => row.committee.name,
      "First name": (row) => row.person.givenName,
      "Last name": (row) => row.person.familyName,
      Email: (row) => row.person.email,
      Affiliation: (row) => row.affiliation ?? row.person.affiliation,
      Country: (row) => row.person.country,
      Chair: (row) => yesNo(row.isChair),
    });
  },

  async submissions(scope, query) {
    const where = filteredSubmissions(scope, query);
    const rows = await db().submission.findMany({
      where,
      include: {
        kind: true,
        track: true,
        topics: { include: { topic: true } },
        authors: { include: { person: true }, orderBy: { position: "asc" } },
      },
      orderBy: { number: "asc" },
    });
    const conflicted = await db().submission.findMany({
      where: { AND: [where, { NOT: taggable(scope) }] },
      select: { id: true },
    });
    const own = new Set(conflicted.map(({ id }) => id));
    return table(rows, {
      Number: (row) => row.number,
      Title: (row) => row.title,
      Authors: (row) => row.authors.map(bylineName).join("; "),
      Emails: (row) => row.authors.map(({ person }) => person.email ?? "").join("; "),
      Affiliations: (row) => row.authors.map(({ affiliations }) => affiliationsCell(affiliations)).join("; "),
      Kind: (row) => row.kind.name,
      Track: (row) => row.track?.name ?? null,
      Topics: (row) => row.topics.map(({ topic }) => topic.name).join("; "),
      Keywords: (row) => row.keywords.join("; "),
      Status: statusOf,
      Tags: (row) => (own.has(row.id) ? null : row.tags.join("; ")),
      Submitted: (row) => local(scope, row.submittedAt),
      Abstract: (row) => row.body,
    });
  },

  availability: async (scope) =>
    table(
      (await listAvailability(scope)).flatMap(({ days, ...speaker }) => days.map((day) => ({ ...speaker, ...day }))),
      {
        Name: (row) => row.name,
        "Remote zone": (row) => row.remoteZone,
        Date: (row) => row.date,
        Away: (row) => yesNo(row.away),
        From: (row) => row.from,
        Until: (row) => row.until,
      },
    ),

  log: async (scope, query) =>
    table((await listAuditEntries(scope, query, query.locale === "es" ? "es" : "en", unpaged)).rows, {
      When: (row) => local(scope, row.at),
      Who: (row) => row.actorName,
      What: (row) => say(query.locale === "es" ? "es" : "en", row.what),
    }),
} satisfies Tables;

export type TableName = keyof typeof TABLES;
export const TABLE_NAMES = Object.keys(TABLES);

/** `query` holds the list's filters as they stand in its address, and the `format`. */
export async function exportTeamTable(scope: Scope, name: string, query: Record<string, string>): Promise<FileContent> {
  const read = orNotFound(Object.entries(TABLES).find(([known]) => known === name))[1];
  const { format } = parseInput(z.object({ format: z.enum(SHEET_FORMATS).default("xlsx") }), query);
  return (await read(scope, query))(`${scope.conference.slug}-${name}`, format);
}
