// A row of a spreadsheet against the submission that it already stands for. An empty cell changes nothing.

import { isDeepStrictEqual } from "node:util";
import { invalidField } from "@/lib/core/errors/refusal";
import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { decideAll } from "@/lib/features/reviews/decisions";
import { chairedSubmissions } from "@/lib/features/reviews/policy";
import { DECISIONS } from "@/lib/features/reviews/schema";
import { writeAuthors } from "@/lib/features/submissions/authors";
import { keepVersion } from "@/lib/features/submissions/commands";
import { editorName } from "@/lib/features/submissions/drafts";
import { statusOf } from "@/lib/features/submissions/status";
import { hasRole } from "@/lib/platform/access/scope";
import type { Prisma } from "@/lib/platform/db/client";
import { nameIds, type Paper } from "../papers";
import { isSameByline, newByline } from "./bylines";
import { compared, differing, type Finding, type Run } from "./importer";

export const forComparing = {
  track: true,
  workingCopy: true,
  topics: { include: { topic: true } },
  authors: { include: { person: true }, orderBy: { position: "asc" } },
} satisfies Prisma.SubmissionInclude;
export type Stored = Prisma.SubmissionGetPayload<{ include: typeof forComparing }>;

/** `status` is null where the row gives none. */
export type Listed = Omit<Paper, "status"> & { status: string | null; kindId: string | null };

async function rewrite({ tx, scope }: Run, stored: Stored, listed: Listed, fields: string[]): Promise<void> {
  const { id, conferenceId, version, updatedAt } = stored;
  // A row lock, since PostgreSQL has room for only a few thousand of the editor's named ones.
  await tx.$executeRaw`SELECT FROM "Submission" WHERE id = ${id} FOR UPDATE`;
  const now = await tx.submission.findUniqueOrThrow({ where: { id }, select: { version: true, workingCopy: true } });
  if (now.version !== version || now.workingCopy?.revision !== stored.workingCopy?.revision)
    throw invalidField("", "imports.problems.editedMeanwhile");
  await keepVersion(tx, id, { number: version, stage: "submitted", savedBy: "", savedAt: updatedAt });
  const data: Prisma.SubmissionUncheckedUpdateInput = { version: version + 1, updatedAt: new Date() };
  for (const field of ["title", "body"] as const) if (fields.includes(field)) data[field] = listed[field];
  if (fields.includes("keywords")) data.keywords = listed.keywords;
  await tx.submission.updateMany({ where: { id }, data });
  if (fields.includes("topics")) {
    const idOf = await nameIds(tx, conferenceId, "topic", listed.topics);
    await tx.submissionTopic.deleteMany({ where: { submissionId: id } });
    const topics = listed.topics.map((name) => ({ submissionId: id, topicId: idOf(name) ?? "" }));
    await tx.submissionTopic.createMany({ data: topics, skipDuplicates: true });
  }
  if (fields.includes("authors")) await writeAuthors(tx, stored, newByline(listed.authors, stored.authors));
  await keepVersion(tx, id, { number: version + 1, stage: "edited", savedBy: editorName(scope) });
}

/** Text that was typed in Plenum stays. A new decision is the chairs' working one, of which authors learn nothing yet. */
function compare(stored: Stored, listed: Listed, chaired: Set<string>): Finding {
  const names = (list: string[]): string[] => [...new Set(list.map(fold))].sort();
  const isNews = listed.status !== null && listed.status !== statusOf(stored);
  const decision = DECISIONS.find((name) => name === listed.status) ?? null;
  const decides = decision !== null && chaired.has(stored.id);
  const different = differing({
    title: listed.title !== stored.title,
    body: listed.body !== "" && listed.body !== stored.body.trim(),
    authors: !isSameByline(listed.authors, stored.authors),
    keywords: listed.keywords.length > 0 && !isDeepStrictEqual(listed.keywords, splitKeywords(stored.keywords.join())),
    topics:
      listed.topics.length > 0 &&
      !isDeepStrictEqual(names(listed.topics), names(stored.topics.map(({ topic }) => topic.name))),
    track: listed.track !== "" && fold(listed.track) !== fold(stored.track?.name ?? ""),
    kind: listed.kindId !== null && listed.kindId !== stored.kindId,
    // The working decision is compared only for those who may see it.
    status: isNews && !(decides && decision === stored.decision),
  });
  const filing = stored.workingCopy?.content || stored.state === "draft" ? "imports.kept.beingEdited" : null;
  const text = filing ?? (stored.workingCopy || stored.submitterId ? "imports.kept.typedHere" : null);
  return compared(`#${stored.number} ${stored.title}`, different, {
    ...{ title: text, body: text, authors: text, keywords: text, topics: filing, track: filing, kind: filing },
    status: decides ? null : "imports.kept.status",
  });
}

/** Tracks, kinds and decisions, which lists change by the thousand, are gathered and written by `save`. */
export class SubmissionChanges {
  private readonly gathered: { id: string; field: string; value: string }[] = [];

  private constructor(
    private readonly run: Run,
    private readonly chaired: Set<string>,
  ) {}

  static async of(run: Run): Promise<SubmissionChanges> {
    const chaired = hasRole(run.scope, "chair")
      ? await run.tx.submission.findMany({ where: chairedSubmissions(run.scope), select: { id: true } })
      : [];
    return new SubmissionChanges(run, new Set(chaired.map(({ id }) => id)));
  }

  async take(stored: Stored, listed: Listed): Promise<Finding> {
    const finding = compare(stored, listed, this.chaired);
    const fields = finding.changed ?? [];
    const values = { track: listed.track, kind: listed.kindId, status: listed.status };
    for (const [field, value] of Object.entries(values))
      if (value && fields.includes(field)) this.gathered.push({ id: stored.id, field, value });
    if (fields.some((field) => !(field in values))) await rewrite(this.run, stored, listed, fields);
    // An editor that is open on the old values must find them stale.
    if (stored.workingCopy && fields.some((field) => field !== "status"))
      await this.run.tx.workingCopy.updateMany({
        where: { submissionId: stored.id },
        data: { revision: { increment: 1 }, writer: "", savedBy: editorName(this.run.scope) },
      });
    return fields.includes("status") ? { note: { key: "imports.kept.unreleased" }, ...finding } : finding;
  }

  async save(): Promise<void> {
    const { tx, scope } = this.run;
    const tracks = this.gathered.flatMap(({ field, value }) => (field === "track" ? value : []));
    const trackId = await nameIds(tx, scope.conference.id, "track", tracks);
    for (const alike of groupBy(this.gathered, ({ field, value }) => `${field} ${value}`).values()) {
      const { field, value = "" } = alike[0] ?? {};
      const where = { id: { in: alike.map(({ id }) => id) } };
      const decision = DECISIONS.find((name) => name === value) ?? null;
      if (field === "status") await decideAll(tx, scope, where, { decision, kindId: null });
      else
        await tx.submission.updateMany({
          where,
          data: field === "kind" ? { kindId: value } : { trackId: trackId(value) },
        });
    }
  }
}
