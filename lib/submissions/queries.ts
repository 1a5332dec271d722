import { ownedBy, ownSubmissions } from "@/lib/access/involvement";
import type { Scope } from "@/lib/access/scope";
import { demand, isKnown, type Verdict } from "@/lib/access/verdict";
import { db, type Prisma } from "@/lib/db/client";
import { type Paged, paged } from "@/lib/db/paging";
import { listQuery } from "@/lib/errors/fields";
import { found } from "@/lib/errors/refusal";
import { type Html, renderLine } from "@/lib/markup/html";
import { fullName } from "@/lib/text/names";
import { type AbstractView, abstractSelect, abstractView, authorsSelect } from "./abstract";
import { mayEdit, mayManageSubmissions } from "./policy";
import type { AuthorInput } from "./schema";
import { type Status, statusOf, submissionNumber } from "./status";

export type SubmissionSummary = { number: number; title: Html; authors: string; kind: string; status: Status };
export type SubmissionPage = { id: string; abstract: AbstractView; status: Status; editing: Verdict };
export type SubmissionForm = {
  version: number;
  isDraft: boolean;
  title: string;
  body: string;
  acknowledgement: string;
  kindId: string;
  topicIds: string[];
  authors: AuthorInput[];
};

/** One's own, and for the team all that has been sent in. */
export function visibleSubmission(scope: Scope, number: string | number): Prisma.SubmissionWhereInput {
  demand(isKnown(scope.actor));
  const sentIn: Prisma.SubmissionWhereInput[] = mayManageSubmissions(scope).ok ? [{ state: { not: "draft" } }] : [];
  return {
    conferenceId: scope.conference.id,
    number: submissionNumber(number),
    OR: [ownedBy(scope.personIds), ...sentIn],
  };
}

async function summaries(where: Prisma.SubmissionWhereInput, window = {}): Promise<SubmissionSummary[]> {
  const rows = await db().submission.findMany({
    where,
    select: {
      number: true,
      title: true,
      state: true,
      releasedDecision: true,
      kind: { select: { name: true } },
      authors: authorsSelect,
    },
    orderBy: { number: "asc" },
    ...window,
  });
  return rows.map((row) => ({
    number: row.number,
    title: renderLine(row.title),
    authors: row.authors.map(({ person }) => fullName(person)).join(", "),
    kind: row.kind.name,
    status: statusOf(row),
  }));
}

export function listOwnSubmissions(scope: Scope): Promise<SubmissionSummary[]> {
  return summaries(ownSubmissions(scope));
}

export function listSubmissions(scope: Scope, query: unknown): Promise<Paged<SubmissionSummary>> {
  demand(mayManageSubmissions(scope));
  const where: Prisma.SubmissionWhereInput = { conferenceId: scope.conference.id, state: { not: "draft" } };
  return paged(listQuery.parse(query).page, db().submission.count({ where }), (window) => summaries(where, window));
}

export async function getSubmission(scope: Scope, number: string | number): Promise<SubmissionPage> {
  const select = { ...abstractSelect, state: true, releasedDecision: true } as const;
  const row = found(await db().submission.findFirst({ where: visibleSubmission(scope, number), select }));
  return {
    id: row.id,
    abstract: abstractView(row, scope.conference),
    status: statusOf(row),
    editing: mayEdit(scope, row),
  };
}

export async function getSubmissionForm(scope: Scope, number: string | number): Promise<SubmissionForm> {
  const include = { topics: true, authors: { include: { person: true }, orderBy: { position: "asc" } } } as const;
  const row = found(await db().submission.findFirst({ where: visibleSubmission(scope, number), include }));
  demand(mayEdit(scope, row));
  return {
    version: row.version,
    isDraft: row.state === "draft",
    title: row.title,
    body: row.body,
    acknowledgement: row.acknowledgement ?? "",
    kindId: row.kindId,
    topicIds: row.topics.map(({ topicId }) => topicId),
    authors: row.authors.map(({ person: { givenName, familyName, email }, affiliations, isPresenter }) => ({
      givenName,
      familyName,
      email,
      affiliations,
      isPresenter,
    })),
  };
}
