// The team's list of submissions.

import { z } from "zod";
import { id, line, listQuery } from "@/lib/core/errors/fields";
import { ACCEPTED } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { type Paged, paged } from "@/lib/platform/db/paging";
import { taggable, teamSubmissions } from "../policy/submissions";
import { INCOMPLETE } from "../schema/incomplete";
import { ATTENDANCE_UNCONFIRMED } from "../schema/presenters";
import { matchingSearch } from "../schema/search";
import { confirmedAmong } from "./attendance";
import { type SubmissionSummary, summaryOf, summarySelect } from "./submission";

const STATUS_FILTERS = {
  submitted: { state: "submitted", releasedDecision: null },
  accepted: ACCEPTED,
  unconfirmed: ATTENDANCE_UNCONFIRMED,
  pendingEdit: { state: "submitted", pendingEdit: { isNot: null } },
  incomplete: INCOMPLETE,
  noFinal: { ...ACCEPTED, finalAt: null },
  revision: { state: "submitted", releasedDecision: "revision" },
  waitlisted: { state: "submitted", releasedDecision: "waitlisted" },
  rejected: { state: "submitted", releasedDecision: "rejected" },
  withdrawn: { state: "withdrawn" },
  draft: { state: "draft" },
} satisfies Record<string, Prisma.SubmissionWhereInput>;

export const STATUS_FILTER_NAMES = Object.keys(STATUS_FILTERS) as (keyof typeof STATUS_FILTERS)[];

const tableQuery = listQuery.extend({
  status: z.enum(STATUS_FILTER_NAMES).optional().catch(undefined),
  kind: id.optional().catch(undefined),
  track: id.optional().catch(undefined),
  topic: id.optional().catch(undefined),
  tag: line(60).catch(""),
  sort: z.string().catch(""),
});

export type TableRow = SubmissionSummary & { track: string; tags: string[]; updatedAt: Date };

export function filteredSubmissions(scope: Scope, query: unknown): Prisma.SubmissionWhereInput {
  const { q, status, kind, track, topic, tag } = tableQuery.parse(query);
  return {
    AND: [
      teamSubmissions(scope),
      matchingSearch(q, scope.conference.id),
      status ? STATUS_FILTERS[status] : {},
      { kindId: kind, trackId: track, topics: topic ? { some: { topicId: topic } } : undefined },
      tag ? { tags: { has: tag }, ...taggable(scope) } : {},
    ],
  };
}

function ordering(sort: string): Prisma.SubmissionOrderByWithRelationInput[] {
  const order = sort.startsWith("-") ? "desc" : "asc";
  const orders: Record<string, Prisma.SubmissionOrderByWithRelationInput[]> = {
    title: [{ title: order }],
    kind: [{ kind: { position: order } }],
    status: [{ state: order }, { releasedDecision: order }],
    updated: [{ updatedAt: order }],
  };
  const name = sort.replace(/^-/, "");
  return [...(Object.hasOwn(orders, name) ? (orders[name] ?? []) : []), { number: order }];
}

export function listSubmissions(scope: Scope, query: unknown): Promise<Paged<TableRow>> {
  const where = filteredSubmissions(scope, query);
  const { page, sort, q } = tableQuery.parse(query);
  const orderBy = ordering(sort);
  const idsIn = async (window = {}): Promise<string[]> =>
    (await db().submission.findMany({ where, orderBy, select: { id: true }, ...window })).map((row) => row.id);
  // Counting a search's matches costs as much as finding them, so they are found once.
  const matches = q ? idsIn() : null;
  return paged(page, matches?.then(({ length }) => length) ?? db().submission.count({ where }), async (window) => {
    // The page's ids first: joined in one query, the authors of every matching row would be gathered before sorting.
    const onPage = {
      id: { in: (await matches)?.slice(window.skip, window.skip + window.take) ?? (await idsIn(window)) },
    };
    const [rows, conflicted] = await Promise.all([
      db().submission.findMany({
        where: onPage,
        orderBy,
        select: { ...summarySelect, id: true, tags: true, updatedAt: true, track: { select: { name: true } } },
      }),
      db().submission.findMany({ where: { ...onPage, NOT: taggable(scope) }, select: { id: true } }),
    ]);
    const confirmed = await confirmedAmong(scope.conference.id, rows);
    return rows.map((row) => ({
      ...summaryOf(row, confirmed),
      track: row.track?.name ?? "",
      updatedAt: row.updatedAt,
      tags: conflicted.some((own) => own.id === row.id) ? [] : row.tags,
    }));
  });
}

export async function listTags(scope: Scope): Promise<string[]> {
  const rows = await db().submission.groupBy({
    by: ["tags"],
    where: { AND: [teamSubmissions(scope), taggable(scope)], tags: { isEmpty: false } },
  });
  return [...new Set(rows.flatMap(({ tags }) => tags))].sort((a, b) => a.localeCompare(b));
}
