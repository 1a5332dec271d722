// Submissions that arrive from a spreadsheet or another system.

import { randomUUID } from "node:crypto";
import { z } from "zod";
import { country, email, line, orNull, requiredLine, text, wholeNumber } from "@/lib/core/errors/fields";
import { fold } from "@/lib/core/text/clean";
import { fullName } from "@/lib/core/text/names";
import { MAX_BODY_LENGTH } from "@/lib/features/submissions/content";
import type { Tx } from "@/lib/platform/db/client";
import { insertRows } from "./insert-rows";
import type { Roster } from "./roster";

export const STATUSES = ["submitted", "withdrawn", "accepted", "rejected", "waitlisted", "revision"] as const;
export type PaperStatus = (typeof STATUSES)[number];

export const personInput = z.object({
  givenName: line(),
  familyName: requiredLine(),
  email: orNull(email),
  affiliation: line(500),
  country: orNull(country),
});
const flag = z.boolean().default(false);

export const paperInput = z.object({
  number: wholeNumber(1, 999_999_999),
  title: requiredLine(500),
  body: text(MAX_BODY_LENGTH),
  authors: z
    .array(personInput.extend({ isPresenter: flag, isContact: flag }))
    .min(1)
    .max(100),
  keywords: z.array(requiredLine()).max(30).default([]),
  topics: z.array(requiredLine()).max(200).default([]),
  track: line(),
  kind: line(),
  status: z.enum(STATUSES).default("submitted"),
  /** Whether the authors know the decision. */
  isReleased: z.boolean().default(true),
  submittedAt: z.date().optional(),
});
export type Paper = z.output<typeof paperInput>;

const STATUS_WORDS: [RegExp, PaperStatus][] = [
  [/^(|no decision|undecided|unspecified|submitted|pending|under.review|enviad[oa]|pendiente)$/, "submitted"],
  [/withdraw|retirad/, "withdrawn"],
  [/\?|probabl|maybe|weak/, "submitted"],
  [/reject|rechaz|not accept|no acept|declin/, "rejected"],
  [/condition|condicion|revis|shepherd/, "revision"],
  [/wait|espera/, "waitlisted"],
  [/accept|acept/, "accepted"],
];

export function readStatus(words: string): PaperStatus | undefined {
  return STATUS_WORDS.find(([shape]) => shape.test(fold(words).trim()))?.[1];
}

/** "A B, C D and E F", or with semicolons or lines, between which "Family, Given" may stand. */
export function splitAuthors(byline: string): string[] {
  const isOneInverted = /^[^,;\s]+,[^,;]+$/.test(byline) && !/\s(and|&)\s/.test(byline);
  const parts = /[;\n]/.test(byline) || isOneInverted ? byline.split(/[;\n]/) : byline.split(/,|\s(?:and|&)\s/);
  return parts.map((name) => name.trim().replace(/^and\s+/, "")).filter(Boolean);
}

type Listed = { id: string; name: string };

/** Finds each name whatever its case and accents, and adds those that are new. */
export async function nameIds(
  tx: Tx,
  conferenceId: string,
  list: "topic" | "track",
  names: string[],
): Promise<(name: string) => string | undefined> {
  const where = { conferenceId };
  const known: Listed[] = await (list === "topic" ? tx.topic.findMany({ where }) : tx.track.findMany({ where }));
  const ids = new Map(known.map(({ id, name }) => [fold(name), id]));
  const data = [...new Set(names)].flatMap((name) => {
    if (!name || ids.has(fold(name))) return [];
    const row = { id: randomUUID(), conferenceId, name, position: ids.size };
    ids.set(fold(name), row.id);
    return row;
  });
  await (list === "topic" ? tx.topic.createMany({ data }) : tx.track.createMany({ data }));
  return (name) => ids.get(fold(name));
}

/** A kind that the conference lacks becomes its first. Returns the new rows' ids by number. */
export async function writePapers(
  tx: Tx,
  conferenceId: string,
  roster: Roster,
  papers: Paper[],
): Promise<Map<number, string>> {
  const kinds = await tx.contributionKind.findMany({ where: { conferenceId }, orderBy: { position: "asc" } });
  const kindIds = new Map(kinds.flatMap(({ id, name, ref }) => [ref, name].map((key) => [fold(key), id] as const)));
  const topicId = await nameIds(
    tx,
    conferenceId,
    "topic",
    papers.flatMap(({ topics }) => topics),
  );
  const trackId = await nameIds(
    tx,
    conferenceId,
    "track",
    papers.map(({ track }) => track),
  );
  const rows = papers.map((paper) => ({ ...paper, id: randomUUID() }));
  const authorships = rows.flatMap(({ id: submissionId, authors }) =>
    authors.map((author, position) => {
      const person = roster.identify(author);
      return {
        ...{ submissionId, position, personId: person.id, isPresenter: author.isPresenter },
        isContact: author.isContact,
        printedName: fullName(author) === fullName(person) ? null : fullName(author),
        affiliations: author.affiliation ? [author.affiliation] : [],
      };
    }),
  );
  await roster.save(tx);
  await tx.submission.createMany({
    data: rows.map(({ id, number, title, body, keywords, status, ...paper }) => {
      const decision = status === "submitted" || status === "withdrawn" ? null : status;
      return {
        ...{ id, conferenceId, number, title, body, keywords, decision },
        state: status === "withdrawn" ? status : ("submitted" as const),
        releasedDecision: paper.isReleased ? decision : null,
        kindId: kindIds.get(fold(paper.kind)) ?? kinds[0]?.id ?? "",
        trackId: trackId(paper.track),
        submittedAt: paper.submittedAt ?? new Date(),
      };
    }),
  });
  await insertRows(tx, "Authorship", authorships);
  await insertRows(
    tx,
    "SubmissionTopic",
    rows.flatMap(({ id, topics }) => topics.map((name) => ({ submissionId: id, topicId: topicId(name) ?? "" }))),
  );
  const lastNumber = papers.reduce((last, { number }) => Math.max(last, number), 0);
  await tx.callSettings.createMany({ data: { conferenceId }, skipDuplicates: true });
  await tx.callSettings.updateMany({ where: { conferenceId, lastNumber: { lt: lastNumber } }, data: { lastNumber } });
  return new Map(rows.map(({ number, id }) => [number, id]));
}
