// The team's tables as spreadsheets. Each reads through the query of its page, and so shows what the page would.
import { z } from "zod";
import { inConflictWith } from "@/lib/access/involvement";
import type { Scope } from "@/lib/access/scope";
import { demand, mayOrganize } from "@/lib/access/verdict";
import { listAuditEntries } from "@/lib/audit/queries";
import { db } from "@/lib/db/client";
import { unpaged } from "@/lib/db/paging";
import { parseInput } from "@/lib/errors/parse";
import { found } from "@/lib/errors/refusal";
import type { FileContent } from "@/lib/files/store";
import { say } from "@/lib/i18n/translate";
import { listPeople } from "@/lib/people/directory";
import { listTeam, postName } from "@/lib/people/team";
import { listAvailability } from "@/lib/programme/availability";
import { listConflicts } from "@/lib/reviews/conflicts";
import { chairedSubmissions } from "@/lib/reviews/policy";
import { listReviewers } from "@/lib/reviews/progress";
import { listRanking } from "@/lib/reviews/ranking";
import { type ExportValue, SHEET_FORMATS, type SheetFormat, writeSheet } from "@/lib/sheets/write";
import { statusOf } from "@/lib/submissions/status";
import { filteredSubmissions } from "@/lib/submissions/table";
import { fullName } from "@/lib/text/names";
import { toWallClock } from "@/lib/time/wall-clock";

type Writer = (stem: string, format: SheetFormat) => Promise<FileContent>;

function table<Row>(rows: Row[], columns: Record<string, (row: Row) => ExportValue>): Writer {
  const listed = Object.entries(columns).map(([header, value]) => ({ header, value }));
  return (stem, format) => writeSheet(stem, format, listed, rows);
}

const yesNo = (value: boolean): string => (value ? "yes" : "no");
const local = ({ conference }: Scope, at: Date | null): string | null =>
  at && toWallClock(at, conference.timeZone).replace("T", " ");

const TABLES = {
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

  team: async (scope) =>
    table(await listTeam(scope), {
      Name: (row) => row.name,
      Email: (row) => row.email,
      Affiliation: (row) => row.affiliation,
      Roles: (row) => row.roles.map((post) => postName(post, "en")).join("; "),
    }),

  async committees(scope) {
    demand(mayOrganize(scope));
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
      where: { AND: [where, inConflictWith(scope.personIds)] },
      select: { id: true },
    });
    const own = new Set(conflicted.map(({ id }) => id));
    return table(rows, {
      Number: (row) => row.number,
      Title: (row) => row.title,
      Authors: (row) => row.authors.map(({ printedName, person }) => printedName ?? fullName(person)).join("; "),
      Emails: (row) => row.authors.map(({ person }) => person.email ?? "").join("; "),
      Affiliations: (row) =>
        row.authors.map(({ affiliations }) => affiliations.join(" / ").replaceAll(";", ",")).join("; "),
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

  async ranking(scope, query) {
    const { rows } = await listRanking(scope, query, unpaged);
    const typed = await db().submission.findMany({
      where: chairedSubmissions(scope),
      select: { number: true, title: true },
    });
    const titles = new Map(typed.map(({ number, title }) => [number, title]));
    return table(rows, {
      Rank: (row) => row.rank,
      Number: (row) => row.number,
      Title: (row) => titles.get(row.number) ?? null,
      Kind: (row) => row.acceptedAs ?? row.kind,
      Assigned: (row) => row.assigned,
      Scores: (row) => row.scores.map((score) => score.toFixed(2)).join("; "),
      Mean: (row) => row.mean,
      Calibrated: (row) => row.calibrated,
      Decision: (row) => row.decision,
      Released: (row) => yesNo(row.isReleased),
    });
  },

  reviewers: async (scope, query) =>
    table((await listReviewers(scope, query, unpaged)).rows, {
      Name: (row) => row.name,
      Affiliation: (row) => row.affiliation,
      External: (row) => yesNo(row.isExternal),
      Bids: (row) => row.bids,
      Assigned: (row) => row.assigned,
      Done: (row) => row.done,
      Declined: (row) => row.declined,
      Outstanding: (row) => row.outstanding.join("; "),
      Leniency: (row) => row.leniency,
    }),

  async bids(scope) {
    const bids = await db().bid.findMany({
      where: { submission: chairedSubmissions(scope) },
      select: { value: true, submission: { select: { number: true } }, reviewer: { select: { person: true } } },
      orderBy: [{ submission: { number: "asc" } }, { reviewerId: "asc" }],
    });
    return table(bids, {
      Reviewer: (row) => fullName(row.reviewer.person),
      Email: (row) => (mayOrganize(scope).ok ? row.reviewer.person.email : null),
      Submission: (row) => row.submission.number,
      Bid: (row) => row.value,
    });
  },

  conflicts: async (scope, query) =>
    table((await listConflicts(scope, query, unpaged)).rows, {
      Submission: (row) => row.number,
      Reviewer: (row) => row.name,
      Affiliation: (row) => row.affiliation,
      Reason: (row) => say("en", row.reason),
      Suggested: (row) => yesNo(row.isSuggested),
    }),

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
} satisfies Record<string, (scope: Scope, query: Record<string, string>) => Promise<Writer>>;

export type TableName = keyof typeof TABLES;

/** `query` holds the list's filters as they stand in its address, and the `format`. */
export async function exportTeamTable(scope: Scope, name: string, query: Record<string, string>): Promise<FileContent> {
  const read = found(Object.entries(TABLES).find(([known]) => known === name))[1];
  const { format } = parseInput(z.object({ format: z.enum(SHEET_FORMATS).default("xlsx") }), query);
  return (await read(scope, query))(`${scope.conference.slug}-${name}`, format);
}
