// Submissions that arrive from a spreadsheet or another system. Callers have checked the actor.

import { randomUUID } from "node:crypto";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { invalidField } from "@/lib/core/errors/refusal";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { findOrAddNames } from "@/lib/features/conferences/commands/importing";
import type { PeopleIndex } from "@/lib/features/people/commands/people-index";
import type { Scope } from "@/lib/platform/access/scope";
import type { Submission, Tx, WorkingCopy } from "@/lib/platform/db/client";
import { insertRows } from "@/lib/platform/db/insert-rows";
import { announce } from "@/lib/platform/events/events";
import { editorName } from "../internal/editor-name";
import { keepVersion } from "../internal/keep-version";
import { type ImportSource, storable } from "../schema/import-notes";
import type { Paper } from "../schema/imported";
import type { AuthorInput } from "../schema/input";
import { writeAuthors } from "./byline";
import { logBylineChange } from "./byline-notices";
import { lockSubmissions } from "./drafts";
import { addFile } from "./files";
import { outdateWorkingCopies } from "./outside-changes";

/** A manuscript brings more than a spreadsheet's row does. */
export type ImportedPaper = Omit<Paper, "authors"> & {
  authors: (Paper["authors"][number] & { affiliations?: string[] })[];
  /** For a caller that must name the row before it is stored. */
  id?: string;
  references?: string;
  acknowledgement?: string;
  source?: ImportSource;
  figures?: { name: string; file: FileContent }[];
};

/** A kind that the conference lacks becomes its first. Returns the new rows' ids by number. */
export async function importSubmissions(
  tx: Tx,
  conferenceId: string,
  roster: PeopleIndex,
  papers: ImportedPaper[],
): Promise<Map<number, string>> {
  const kinds = await tx.contributionKind.findMany({ where: { conferenceId }, orderBy: { position: "asc" } });
  const kindIds = new Map(kinds.flatMap(({ id, name, ref }) => [ref, name].map((key) => [fold(key), id] as const)));
  const topicId = await findOrAddNames(
    tx,
    conferenceId,
    "topic",
    papers.flatMap(({ topics }) => topics),
  );
  const trackId = await findOrAddNames(
    tx,
    conferenceId,
    "track",
    papers.map(({ track }) => track),
  );
  const rows = papers.map((paper) => ({ ...paper, id: paper.id ?? randomUUID() }));
  const authorships = rows.flatMap(({ id: submissionId, authors }) =>
    roster.identifyAll(authors).map(({ listed: author, person }, position) => {
      return {
        ...{ submissionId, position, personId: person.id, isPresenter: author.isPresenter },
        isContact: author.isContact,
        printedName: fullName(author) === fullName(person) ? null : fullName(author),
        affiliations: author.affiliations ?? (author.affiliation ? [author.affiliation] : []),
      };
    }),
  );
  await roster.save(tx);
  await tx.submission.createMany({
    data: rows.map(({ id, number, title, body, keywords, status, ...paper }) => {
      const isUndecided = status === "draft" || status === "submitted" || status === "withdrawn";
      const decision = isUndecided ? null : status;
      return {
        ...{ id, conferenceId, number, title, body, keywords, decision },
        references: paper.references,
        acknowledgement: paper.acknowledgement || null,
        state: isUndecided ? status : ("submitted" as const),
        enteredByTeam: status === "draft",
        releasedDecision: paper.isReleased ? decision : null,
        kindId: kindIds.get(fold(paper.kind)) ?? kinds[0]?.id ?? "",
        trackId: trackId(paper.track),
        submittedAt: status === "draft" ? null : (paper.submittedAt ?? new Date()),
      };
    }),
  });
  await insertRows(tx, "Authorship", authorships);
  await insertRows(
    tx,
    "SubmissionTopic",
    rows.flatMap(({ id, topics }) => topics.map((name) => ({ submissionId: id, topicId: topicId(name) ?? "" }))),
  );
  const records = rows.flatMap(({ id, source }) => (source ? { submissionId: id, ...storable(source) } : []));
  if (records.length > 0) await tx.importRecord.createMany({ data: records });
  for (const { id: submissionId, figures = [] } of rows)
    for (const { name, file } of figures)
      await addFile(
        tx,
        conferenceId,
        { submissionId, name, purpose: "figure", isCurrent: true, wasSentIn: true },
        file,
      );
  const lastNumber = papers.reduce((last, { number }) => Math.max(last, number), 0);
  await tx.callSettings.createMany({ data: { conferenceId }, skipDuplicates: true });
  await tx.callSettings.updateMany({ where: { conferenceId, lastNumber: { lt: lastNumber } }, data: { lastNumber } });
  return new Map(rows.map(({ number, id }) => [number, id]));
}

/** Nobody submits under a new number until the transaction ends. Returns the last one that was given out. */
export async function lockSubmissionNumbers(tx: Tx, conferenceId: string): Promise<number> {
  const update = { lastNumber: { increment: 0 } };
  return (await tx.callSettings.upsert({ where: { conferenceId }, create: { conferenceId }, update })).lastNumber;
}

export type ImportedChanges = Partial<Pick<Paper, "title" | "body" | "keywords" | "topics">> & {
  authors?: AuthorInput[];
};

/** Makes a new version, unless someone has edited the submission since `stored` was read. */
export async function reviseImported(
  tx: Tx,
  scope: Scope,
  stored: Submission & { workingCopy: WorkingCopy | null },
  { topics, authors, ...text }: ImportedChanges,
): Promise<void> {
  const { id, conferenceId, version, updatedAt } = stored;
  await lockSubmissions(tx, [id]);
  const now = await tx.submission.findUniqueOrThrow({
    where: { id },
    select: { version: true, workingCopy: true, pendingEdit: true },
  });
  if (now.pendingEdit || now.version !== version || now.workingCopy?.revision !== stored.workingCopy?.revision)
    throw invalidField("", "imports.problems.editedMeanwhile");

  await keepVersion(tx, id, { number: version, stage: "submitted", savedBy: "", savedAt: updatedAt });
  await tx.submission.updateMany({ where: { id }, data: { ...text, version: version + 1, updatedAt: new Date() } });
  if (topics) {
    const idOf = await findOrAddNames(tx, conferenceId, "topic", topics);
    await tx.submissionTopic.deleteMany({ where: { submissionId: id } });
    const data = topics.map((name) => ({ submissionId: id, topicId: idOf(name) ?? "" }));
    await tx.submissionTopic.createMany({ data, skipDuplicates: true });
  }
  if (authors) {
    await logBylineChange(tx, scope, stored, await writeAuthors(tx, scope, stored, authors));
    await announce(tx, "authorsAdded", { scope, submissionId: id });
  }
  await keepVersion(tx, id, { number: version + 1, stage: "edited", savedBy: editorName(scope) });
  await outdateWorkingCopies(tx, [id]);
}

/** For the demo, whose history is invented. */
export async function backdateSubmission(tx: Tx, id: string, submittedAt: Date): Promise<void> {
  await tx.submission.update({ where: { id }, data: { submittedAt } });
}
