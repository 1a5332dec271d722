// A row of a spreadsheet against the submission that it already stands for. An empty cell changes nothing.

import { isDeepStrictEqual } from "node:util";
import { splitKeywords } from "@/lib/core/markup/import/manuscript";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { findOrAddNames } from "@/lib/features/conferences/commands/importing";
import { decideAll } from "@/lib/features/reviews/commands/decisions";
import { chairedSubmissions } from "@/lib/features/reviews/policy/roles";
import { DECISIONS } from "@/lib/features/reviews/schema/input";
import { type ImportedChanges, reviseImported } from "@/lib/features/submissions/commands/importing";
import { setKind, setTrack } from "@/lib/features/submissions/commands/outside-changes";
import type { Paper } from "@/lib/features/submissions/schema/imported";
import { wasEditedHere } from "@/lib/features/submissions/schema/outside";
import { statusOf } from "@/lib/features/submissions/schema/status";
import { hasRole } from "@/lib/platform/access/scope";
import type { Prisma } from "@/lib/platform/db/client";
import { isSameByline, newByline } from "./bylines";
import { compared, differing, type Finding, type Run, withNotes } from "./importer";

export const forComparing = {
  track: true,
  workingCopy: true,
  topics: { include: { topic: true } },
  authors: { include: { person: true }, orderBy: { position: "asc" } },
} satisfies Prisma.SubmissionInclude;
export type Stored = Prisma.SubmissionGetPayload<{ include: typeof forComparing }>;

/** `status` is null where the row gives none. */
export type Listed = Omit<Paper, "status"> & { status: string | null; kindId: string | null };

function rewrite({ tx, scope }: Run, stored: Stored, listed: Listed, fields: string[]): Promise<void> {
  const changes: ImportedChanges = {};
  for (const field of ["title", "body"] as const) if (fields.includes(field)) changes[field] = listed[field];
  for (const field of ["keywords", "topics"] as const) if (fields.includes(field)) changes[field] = listed[field];
  if (fields.includes("authors")) changes.authors = newByline(listed.authors, stored.authors);
  return reviseImported(tx, scope, stored, changes);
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
  const text = filing ?? (wasEditedHere(stored.workingCopy) || stored.submitterId ? "imports.kept.typedHere" : null);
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

    return fields.includes("status") ? withNotes(finding, [{ key: "imports.kept.unreleased" }]) : finding;
  }

  async save(): Promise<void> {
    const { tx, scope } = this.run;
    const tracks = this.gathered.flatMap(({ field, value }) => (field === "track" ? value : []));
    const trackId = await findOrAddNames(tx, scope.conference.id, "track", tracks);
    for (const alike of groupBy(this.gathered, ({ field, value }) => `${field} ${value}`).values()) {
      const { field, value = "" } = alike[0] ?? {};
      const ids = alike.map(({ id }) => id);
      const decision = DECISIONS.find((name) => name === value) ?? null;
      if (field === "status") await decideAll(tx, scope, { id: { in: ids } }, { decision, kindId: null });
      else if (field === "kind") await setKind(tx, ids, value);
      else await setTrack(tx, ids, trackId(value) ?? null);
    }
  }
}
