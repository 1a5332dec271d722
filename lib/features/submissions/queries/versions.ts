import { orNotFound } from "@/lib/core/errors/refusal";
import type { Translate } from "@/lib/core/i18n/translate";
import { listKinds, listTopics, listTracks } from "@/lib/features/conferences/queries";
import { assertAllowed, isSignedIn } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type VersionStage } from "@/lib/platform/db/client";
import { loadContent } from "../internal/load-content";
import { maySeeAnswer, maySeeFile, type Reader, readerOf } from "../policy/reader";
import { visibleSubmission } from "../policy/submissions";
import { type AbstractView, abstractView } from "../schema/abstract";
import { fieldAsText } from "../schema/as-text";
import { withNumberedFigures } from "../schema/blinding";
import { type Content, type ContentField, contentSchema } from "../schema/content";
import { asAbstractRow } from "../schema/content-row";
import { type Difference, difference } from "../schema/difference";
import type { Call, Question } from "../schema/input";
import { submissionNumber } from "../schema/status";
import { getCall } from "./call";
import { type Materials, materialsOf } from "./materials";

export type VersionEntry = { number: number; stage: VersionStage; savedAt: Date; savedBy: string };

export type VersionPage = {
  versions: VersionEntry[];
  shown: VersionEntry;
  since: number | null;
  abstract: AbstractView;
  materials: Materials;
  changes: { field: ContentField; difference: Difference }[];
  isReviewer: boolean;
};

const FIELDS: ContentField[] = [
  "title",
  "authors",
  "body",
  "references",
  "keywords",
  "acknowledgement",
  "kindId",
  "trackId",
  "topicIds",
  "answers",
  "files",
];

/** Newest first. Reviewers get only what was sent in, and never who saved it. */
export async function listVersions(reader: Reader): Promise<VersionEntry[]> {
  const { versions, version, updatedAt } = await db().submission.findUniqueOrThrow({
    where: { id: reader.submissionId },
    select: {
      version: true,
      updatedAt: true,
      versions: { select: { number: true, stage: true, savedAt: true, savedBy: true }, orderBy: { number: "desc" } },
    },
  });
  const all: VersionEntry[] =
    versions.length > 0 || version === 0
      ? versions
      : [{ number: version, stage: "submitted", savedAt: updatedAt, savedBy: "" }];
  return reader.as === "team"
    ? all
    : all.filter(({ stage }) => stage !== "draft").map((entry) => ({ ...entry, savedBy: "" }));
}

async function contentAt({ submissionId }: Reader, number: number): Promise<Content> {
  const stored = await db().submissionVersion.findUnique({ where: { submissionId_number: { submissionId, number } } });
  return stored ? contentSchema.parse(stored.content) : loadContent(db(), submissionId);
}

function redacted(content: Content, reader: Reader, call: Call): Content {
  if (reader.as === "team") return content;
  const files = content.files.filter((file) => maySeeFile(reader, file, call));
  if (!reader.blind) return { ...content, files, authors: content.authors.map((author) => ({ ...author, email: "" })) };
  return {
    ...content,
    body: withNumberedFigures(content.body, []).body,
    authors: [],
    acknowledgement: "",
    files: files.map((file) => ({ ...file, name: file.purpose })),
  };
}

async function changesBetween(
  scope: Scope,
  before: Content,
  after: Content,
  questions: Question[],
  t: Translate,
): Promise<VersionPage["changes"]> {
  const [kinds, tracks, topics] = await Promise.all([listKinds(scope), listTracks(scope), listTopics(scope)]);
  const marks = { presenter: t("submissions.authors.presents"), contact: t("submissions.authors.contact") };
  const names = { kinds, tracks, topics, questions, ...marks };
  return FIELDS.flatMap((field) => {
    const [was, is] = [fieldAsText(before, field, names), fieldAsText(after, field, names)];
    return was === is ? [] : [{ field, difference: difference(was, is) }];
  });
}

export type PendingEditView = Pick<VersionPage, "changes" | "abstract" | "materials"> & {
  savedBy: string;
  savedAt: Date;
  isFinal: boolean;
};

/** The edit that waits for approval, as a difference from the present version. */
export async function getPendingEdit(scope: Scope, number: number, t: Translate): Promise<PendingEditView | null> {
  const edit = await db().pendingEdit.findFirst({ where: { submission: visibleSubmission(scope, number) } });
  if (!edit) return null;
  const { submissionId, savedBy, savedAt, isFinal } = edit;
  const [present, call] = await Promise.all([loadContent(db(), submissionId), getCall(scope.conference.id)]);
  const content = contentSchema.parse(edit.content);
  return {
    ...{ savedBy, savedAt, isFinal },
    changes: await changesBetween(scope, present, content, call.questions, t),
    abstract: abstractView(asAbstractRow(content, number), scope.conference),
    materials: materialsOf(scope, { submissionId, as: "team", blind: false }, number, content, call),
  };
}

/** One version, and what changed since the one before it, or since `query.since`. */
export async function getVersion(
  scope: Scope,
  number: string,
  version: string,
  query: { since?: string },
  t: Translate,
): Promise<VersionPage> {
  assertAllowed(isSignedIn(scope.actor));
  const reader = await readerOf(scope, { number: submissionNumber(number) });
  if (reader.as === "public") orNotFound(null);
  const [versions, call, kinds] = await Promise.all([
    listVersions(reader),
    getCall(scope.conference.id),
    listKinds(scope),
  ]);
  const shown = orNotFound(versions.find((entry) => String(entry.number) === version));
  const earlier = versions.filter((entry) => entry.number < shown.number);
  const since = (earlier.find((entry) => String(entry.number) === query.since) ?? earlier[0])?.number ?? null;
  const content = await contentAt(reader, shown.number);

  const questions = call.questions.filter((question) => maySeeAnswer(reader, question));

  const [after, before] = [
    redacted(content, reader, call),
    since === null ? null : redacted(await contentAt(reader, since), reader, call),
  ];
  const changes = await changesBetween(scope, before ?? after, after, questions, t);
  const row = asAbstractRow(
    content,
    submissionNumber(number),
    kinds.find(({ id }) => id === content.kindId),
  );
  return {
    versions,
    shown,
    since,
    changes,
    isReviewer: reader.as === "reviewers",
    abstract: abstractView(row, scope.conference, reader),
    materials: materialsOf(scope, reader, row.number, content, call),
  };
}
