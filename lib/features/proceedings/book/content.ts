// Everything that the book is set from, read once. Nothing after this touches the database.

import { fullName, type Named } from "@/lib/core/text/names";
import { listPlaces, type Place } from "@/lib/features/conferences/places";
import { listSponsors, listTopics, type Sponsor } from "@/lib/features/conferences/queries";
import { type CommitteeView, listPublicCommittees } from "@/lib/features/people/committees";
import { suggestDuplicates } from "@/lib/features/people/duplicates";
import { draftTimetable } from "@/lib/features/programme/draft";
import { latestRelease } from "@/lib/features/programme/releases";
import { type DayView, describeTimetable } from "@/lib/features/programme/views";
import { listParticipants } from "@/lib/features/registration/participants";
import { abstractSelect, authorsSelect } from "@/lib/features/submissions/abstract";
import { getCall } from "@/lib/features/submissions/call";
import { acceptedSubmissions } from "@/lib/platform/access/involvement";
import type { Scope } from "@/lib/platform/access/scope";
import { demand, mayOrganize } from "@/lib/platform/access/verdict";
import { db, type Prisma } from "@/lib/platform/db/client";
import type { TypstProject } from "@/lib/platform/pdf/source";
import { type Editor, listEditors } from "../editors";
import { type Part, readParts } from "../parts";
import { loadFiles } from "../pictures";
import { mayEditBook } from "../policy";
import { readSettings } from "../settings";
import type { House } from "./project";

const speakerProfile = { select: { biography: true, photoId: true, isPublic: true } } as const;
const person = { select: { ...authorsSelect.select.person.select, email: true, orcid: true, speakerProfile } } as const;

export const printedSelect = {
  ...abstractSelect,
  track: { select: { name: true, position: true } },
  authors: { ...authorsSelect, select: { ...authorsSelect.select, person } },
} satisfies Prisma.SubmissionSelect;

export type PrintedRow = Prisma.SubmissionGetPayload<{ select: typeof printedSelect }>;

/** What the programme's parts are set from. */
export type Meeting = House & { days: DayView[]; places: Place[] };

export type BookContent = Meeting & {
  /** Those that are printed. */
  parts: Part[];
  editors: Editor[];
  committees: CommitteeView[];
  sponsors: Sponsor[];
  topics: string[];
  participants: (Named & { affiliation: string })[];
  abstracts: PrintedRow[];
  /** The id of each abstract's full paper, by its number. */
  papers: Map<number, string>;
  files: TypstProject;
  wordLimit: number | null;
  /** Names of printed people who may be one. */
  lookAlikes: [string, string][];
};

export function picturesOf({ files, authors }: PrintedRow): (string | null | undefined)[] {
  return [...files.map(({ fileId }) => fileId), ...authors.map(({ person }) => person.speakerProfile?.photoId)];
}

/** The released programme, or the draft if there has been no release. */
export async function loadEditorsDays(scope: Scope): Promise<DayView[]> {
  demand(mayEditBook(scope));
  const { conference } = scope;
  return describeTimetable(
    scope,
    (await latestRelease(conference.id))?.timetable ?? (await draftTimetable(db(), conference)),
  );
}

export async function loadBookContent(scope: Scope): Promise<BookContent> {
  demand(mayEditBook(scope));
  const { conference } = scope;
  const settings = await readSettings(conference.id);
  const parts = (await readParts(conference.id, settings)).filter(({ isPrinted }) => isPrinted);
  const prints = (wanted: string): boolean => parts.some(({ name }) => name === wanted);
  const submission = {
    ...acceptedSubmissions(conference.id),
    kind: { format: { in: (["invited", "talk", "poster"] as const).filter(prints) } },
  };
  const [editors, committees, days, places, sponsors, topics, call, abstracts, participants, pairs, papers] =
    await Promise.all([
      listEditors(scope),
      listPublicCommittees(scope),
      loadEditorsDays(scope),
      listPlaces(scope),
      listSponsors(scope),
      listTopics(scope),
      getCall(conference.id),
      db().submission.findMany({ where: submission, select: printedSelect, orderBy: { number: "asc" } }),
      prints("participants") ? listParticipants(scope) : [],
      mayOrganize(scope).ok ? suggestDuplicates(scope) : [],
      settings.papers === "none"
        ? []
        : db().submissionFile.findMany({
            where: { submission, purpose: "paper", isCurrent: true },
            select: { fileId: true, submission: { select: { number: true } } },
          }),
    ]);
  const printedRefs = new Set([
    ...abstracts.flatMap(({ authors }) => authors.map((author) => author.person.ref)),
    ...committees.flatMap(({ members }) => members.map(({ ref }) => ref)),
  ]);
  const fileIds = [conference.logoId, settings.coverId, settings.mapId, ...sponsors.map(({ logoId }) => logoId)];
  return {
    ...{ conference, settings, parts, editors, committees, days, places, sponsors, abstracts, participants },
    topics: topics.map(({ name }) => name),
    papers: new Map(papers.map((paper) => [paper.submission.number, paper.fileId])),
    files: await loadFiles([...fileIds, ...abstracts.flatMap(picturesOf), ...papers.map(({ fileId }) => fileId)]),
    wordLimit: call.wordLimit,
    lookAlikes: pairs
      .filter((pair) => pair.every(({ ref }) => printedRefs.has(ref)))
      .map(([a, b]) => [fullName(a), fullName(b)]),
  };
}
