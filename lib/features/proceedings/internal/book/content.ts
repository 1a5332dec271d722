import type { Named } from "@/lib/core/text/names";
import type { Place, Sponsor } from "@/lib/features/conferences/schema";
import type { CommitteeView } from "@/lib/features/people/queries/committees";
import { mayEditBook } from "@/lib/features/proceedings/policy";
import type { Editor } from "@/lib/features/proceedings/schema/catalogue";
import { draftTimetable } from "@/lib/features/programme/queries/draft";
import { latestRelease } from "@/lib/features/programme/queries/releases";
import { type DayView, describeTimetable } from "@/lib/features/programme/queries/views";
import { abstractSelect, authorsSelect } from "@/lib/features/submissions/schema/abstract";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { db, type Prisma } from "@/lib/platform/db/client";
import type { TypstProject } from "@/lib/platform/pdf/source";
import type { Part } from "../parts";
import type { BookStyle } from "./project";

const speakerProfile = { select: { biography: true, photoId: true, isPublic: true } } as const;
const person = { select: { ...authorsSelect.select.person.select, email: true, orcid: true, speakerProfile } } as const;

export const printedSelect = {
  ...abstractSelect,
  track: { select: { name: true, position: true } },
  authors: { ...authorsSelect, select: { ...authorsSelect.select, person } },
} satisfies Prisma.SubmissionSelect;

export type PrintedRow = Prisma.SubmissionGetPayload<{ select: typeof printedSelect }>;

/** What the programme's parts are set from. */
export type Meeting = BookStyle & { days: DayView[]; places: Place[] };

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
  assertAllowed(mayEditBook(scope));
  const { conference } = scope;
  return describeTimetable(
    scope,
    (await latestRelease(conference.id))?.timetable ?? (await draftTimetable(db(), conference)),
  );
}
