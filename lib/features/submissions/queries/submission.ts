import { orNotFound } from "@/lib/core/errors/refusal";
import { type Html, renderLine } from "@/lib/core/markup/html";
import { shortByline } from "@/lib/core/text/byline";
import { fullName } from "@/lib/core/text/names";
import { ownSubmissions } from "@/lib/platform/access/involvement";
import type { Permission } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import { deadlineFor, mayEdit, mayTakeStep, type Step, visibleSubmission } from "../policy/submissions";
import { type AbstractView, abstractSelect, abstractView, authorsSelect, parseAbstract } from "../schema/abstract";
import { type StoredImport, storedImport } from "../schema/import-notes";
import { isStandInTitle } from "../schema/incomplete";
import { type Status, statusOf } from "../schema/status";
import { confirmedAmong } from "./attendance";
import { getCall } from "./call";
import { asksForMaterials } from "./materials";
import { listVersions, type VersionEntry } from "./versions";

export type SubmissionSummary = {
  number: number;
  title: Html;
  authors: string;
  kind: string;
  status: Status;
  isConfirmed: boolean;
  hasFinal: boolean;
};

export type SubmissionPage = {
  id: string;
  abstract: AbstractView;
  status: Status;
  editing: Permission;
  deadline: Date | null;
  extendedUntil: Date | null;
  isConfirmed: boolean;
  finalAt: Date | null;
  steps: Step[];
  /** Who has typed changes that are not part of the submission yet. */
  unsentBy: string | null;
  /** Formulas, citations and the like that cannot be typeset as they stand. */
  problemCount: number;
  classification: string[];
  contacts: { name: string; email: string }[];
  versions: VersionEntry[];
  hasMaterials: boolean;
  lastImport: StoredImport | null;
  /** What an imported file did not have. */
  lacks: ("title" | "authors")[];
};

const standing = { state: true, releasedDecision: true, confirmedAt: true, finalAt: true } as const;
export const summarySelect = {
  ...standing,
  number: true,
  title: true,
  kind: { select: { name: true } },
  authors: authorsSelect,
} as const;

export function summaryOf(
  row: Prisma.SubmissionGetPayload<{ select: typeof summarySelect }>,
  confirmed: Set<number>,
): SubmissionSummary {
  const authors = shortByline(row.authors.map(({ person }) => fullName(person)));
  return {
    number: row.number,
    title: renderLine(row.title),
    authors,
    kind: row.kind.name,
    status: statusOf(row),
    isConfirmed: confirmed.has(row.number),
    hasFinal: row.finalAt !== null,
  };
}

export async function listOwnSubmissions(scope: Scope): Promise<SubmissionSummary[]> {
  const rows = await db().submission.findMany({
    where: ownSubmissions(scope),
    select: summarySelect,
    orderBy: { number: "asc" },
  });
  const confirmed = await confirmedAmong(scope.conference.id, rows);
  return rows.map((row) => summaryOf(row, confirmed));
}

export async function getSubmission(scope: Scope, number: string | number): Promise<SubmissionPage> {
  const select = {
    ...abstractSelect,
    ...standing,
    extendedUntil: true,
    importRecord: true,
    track: { select: { name: true } },
    topics: { select: { topic: { select: { name: true } } }, orderBy: { topic: { position: "asc" } } },
    workingCopy: { select: { savedBy: true, content: true } },
  } as const;
  const row = orNotFound(await db().submission.findFirst({ where: visibleSubmission(scope, number), select }));
  const [call, versions, contacts] = await Promise.all([
    getCall(scope.conference.id),
    listVersions({ submissionId: row.id, as: "team", blind: false }),
    db().person.findMany({ where: { authorships: { some: { submissionId: row.id, isContact: true } } } }),
  ]);
  const { id, extendedUntil, finalAt } = row;
  const isConfirmed = (await confirmedAmong(scope.conference.id, [row])).size > 0;
  const parsed = parseAbstract(row, scope.conference);
  return {
    problemCount: Object.values(parsed).flatMap((field) => field?.problems ?? []).length,
    ...{ id, extendedUntil, isConfirmed, finalAt, versions },
    abstract: abstractView(row, scope.conference, { parsed }),
    lastImport: storedImport(row.importRecord),
    lacks: (["title", "authors"] as const).filter(
      (field) =>
        row.state === "submitted" && (field === "title" ? isStandInTitle(row.title) : row.authors.length === 0),
    ),
    hasMaterials: asksForMaterials(call),
    status: statusOf(row),
    editing: mayEdit(scope, row, call),
    deadline: deadlineFor(scope.conference, row),
    steps: (["confirm", "reinstate", "withdraw", "delete"] as const).filter(
      (step) => mayTakeStep(scope, step, row).ok && !(step === "confirm" && isConfirmed),
    ),
    unsentBy: row.workingCopy?.content ? row.workingCopy.savedBy : null,
    classification: [row.kind, row.track, ...row.topics.map(({ topic }) => topic)].flatMap(
      (named) => named?.name ?? [],
    ),
    contacts: contacts.flatMap((person) => (person.email ? { name: fullName(person), email: person.email } : [])),
  };
}

export async function isSubmissionVisible(scope: Scope, number: number): Promise<boolean> {
  return (await db().submission.count({ where: visibleSubmission(scope, number) })) > 0;
}

export async function hasPendingEdit(scope: Scope, number: number): Promise<boolean> {
  return (await db().pendingEdit.count({ where: { submission: visibleSubmission(scope, number) } })) > 0;
}
