// A row of a spreadsheet against the submission that it already stands for. An empty cell changes nothing.
import { isDeepStrictEqual } from "node:util";
import { hasRole } from "@/lib/access/scope";
import type { Prisma } from "@/lib/db/client";
import { takeTurn } from "@/lib/db/client";
import { invalidField, invalidFields } from "@/lib/errors/refusal";
import { splitKeywords } from "@/lib/markup/import/manuscript";
import { decideAll } from "@/lib/reviews/decisions";
import { chairedSubmissions } from "@/lib/reviews/policy";
import { DECISIONS } from "@/lib/reviews/schema";
import { checkAddresses, writeAuthors } from "@/lib/submissions/authors";
import { keepVersion } from "@/lib/submissions/commands";
import { editorName } from "@/lib/submissions/drafts";
import type { AuthorInput } from "@/lib/submissions/schema";
import { statusOf } from "@/lib/submissions/status";
import { writeWorkingCopy } from "@/lib/submissions/working-copy";
import { fold } from "@/lib/text/clean";
import { fullName } from "@/lib/text/names";
import { nameIds, type Paper } from "../papers";
import { compared, differing, type Finding, type Run } from "./importer";

export const forComparing = {
  track: true,
  workingCopy: true,
  topics: { include: { topic: true } },
  authors: { include: { person: true }, orderBy: { position: "asc" } },
} satisfies Prisma.SubmissionInclude;
export type Stored = Prisma.SubmissionGetPayload<{ include: typeof forComparing }>;
type Seat = Stored["authors"][number];

/** `status` is null where the row gives none. */
export type Listed = Omit<Paper, "status"> & { status: string | null; kindId: string | null };

export const bylineName = ({ printedName, person }: Seat): string => printedName ?? fullName(person);

/** Several in one cell, in which semicolons part the authors. */
export const affiliationsCell = (affiliations: string[]): string => affiliations.join(" / ").replaceAll(";", ",");

const words = (name: string): string =>
  fold(name)
    .split(/[\s,]+/)
    .sort()
    .join(" ");

function isSamePerson(author: Paper["authors"][number], seat: Seat): boolean {
  return words(fullName(author)) === words(bylineName(seat));
}

function keepsAffiliations({ affiliation }: Paper["authors"][number], seat: Seat): boolean {
  return !affiliation || affiliationsCell([affiliation]) === affiliationsCell(seat.affiliations);
}

function isSameByline({ authors }: Listed, seats: Seat[]): boolean {
  const fits = (seat: Seat, at: number): boolean => {
    const author = authors[at];
    if (!author || !isSamePerson(author, seat)) return false;
    return (!author.email || author.email === seat.person.email) && keepsAffiliations(author, seat);
  };
  return authors.length === seats.length && seats.every(fits);
}

/** Those who stay keep their marks, and whatever the row leaves out. */
function newByline({ authors }: Listed, seats: Seat[]): AuthorInput[] {
  const byline = authors.map((author): AuthorInput => {
    const seat =
      seats.find(({ person }) => author.email && person.email === author.email) ??
      seats.find((one) => isSamePerson(author, one));
    const { givenName, familyName } = seat && fullName(seat.person) === fullName(author) ? seat.person : author;
    return {
      ...{ givenName, familyName, key: seat?.personId ?? "", email: author.email ?? seat?.person.email ?? null },
      affiliations: seat && keepsAffiliations(author, seat) ? seat.affiliations : [author.affiliation].filter(Boolean),
      isPresenter: seat?.isPresenter ?? false,
      isContact: seat?.isContact ?? false,
    };
  });
  const problems = checkAddresses(byline);
  if (Object.keys(problems).length > 0) throw invalidFields(problems);
  for (const mark of ["isPresenter", "isContact"] as const)
    if (byline[0] && !byline.some((author) => author[mark])) byline[0][mark] = true;
  return byline;
}

async function rewrite({ tx, scope }: Run, stored: Stored, listed: Listed, fields: string[]): Promise<void> {
  const { id, conferenceId, number, version, updatedAt } = stored;
  await takeTurn(tx, `submission ${conferenceId} ${number}`);
  const now = await tx.submission.findUniqueOrThrow({ where: { id }, select: { version: true, workingCopy: true } });
  if (now.version !== version || now.workingCopy?.revision !== stored.workingCopy?.revision)
    throw invalidField("", "imports.problems.editedMeanwhile");
  await keepVersion(tx, id, { number: version, stage: "submitted", savedBy: "", savedAt: updatedAt });
  const data: Prisma.SubmissionUncheckedUpdateInput = { version: version + 1, updatedAt: new Date() };
  for (const field of ["title", "body"] as const) if (fields.includes(field)) data[field] = listed[field];
  if (fields.includes("keywords")) data.keywords = listed.keywords;
  if (fields.includes("kind")) data.kindId = listed.kindId ?? undefined;
  if (fields.includes("track")) data.trackId = (await nameIds(tx, conferenceId, "track", [listed.track]))(listed.track);
  await tx.submission.updateMany({ where: { id }, data });
  if (fields.includes("topics")) {
    const idOf = await nameIds(tx, conferenceId, "topic", listed.topics);
    await tx.submissionTopic.deleteMany({ where: { submissionId: id } });
    const topics = listed.topics.map((name) => ({ submissionId: id, topicId: idOf(name) ?? "" }));
    await tx.submissionTopic.createMany({ data: topics, skipDuplicates: true });
  }
  if (fields.includes("authors")) await writeAuthors(tx, stored, newByline(listed, stored.authors));
  await keepVersion(tx, id, { number: version + 1, stage: "edited", savedBy: editorName(scope) });
  // An editor that is open on the old text must find it stale.
  if (stored.workingCopy) await writeWorkingCopy(tx, scope, id, null, "");
}

async function mayDecide({ tx, scope }: Run, { id }: Stored): Promise<boolean> {
  return hasRole(scope, "chair") && (await tx.submission.count({ where: { ...chairedSubmissions(scope), id } })) > 0;
}

/** Text that was typed in Plenum stays. A new decision is the chairs' working one, of which authors learn nothing yet. */
export async function changeSubmission(run: Run, stored: Stored, listed: Listed): Promise<Finding> {
  const names = (list: string[]): string[] => [...new Set(list.map(fold))].sort();
  const isNews = listed.status !== null && listed.status !== statusOf(stored);
  const decision = DECISIONS.find((name) => name === listed.status) ?? null;
  const decides = isNews && decision !== null && (await mayDecide(run, stored));
  const different = differing({
    title: listed.title !== stored.title,
    body: listed.body !== "" && listed.body !== stored.body.trim(),
    authors: !isSameByline(listed, stored.authors),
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
  const finding = compared(`#${stored.number} ${stored.title}`, different, {
    ...{ title: text, body: text, authors: text, keywords: text, topics: filing, track: filing, kind: filing },
    status: decides ? null : "imports.kept.status",
  });
  const fields = finding.changed ?? [];
  if (fields.some((field) => field !== "status")) await rewrite(run, stored, listed, fields);
  if (!fields.includes("status")) return finding;
  await decideAll(run.tx, run.scope, { id: stored.id }, { decision, kindId: null });
  return { note: { key: "imports.kept.unreleased" }, ...finding };
}
