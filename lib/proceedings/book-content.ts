import { acceptedSubmissions } from "@/lib/access/involvement";
import type { Scope } from "@/lib/access/scope";
import { demand } from "@/lib/access/verdict";
import { type Conference, db } from "@/lib/db/client";
import type { TypstProject } from "@/lib/pdf/source";
import { type CommitteeView, listPublicCommittees } from "@/lib/people/committees";
import { nameFields } from "@/lib/people/records";
import { draftTimetable } from "@/lib/programme/draft";
import { latestRelease } from "@/lib/programme/releases";
import { type DayView, describeTimetable } from "@/lib/programme/views";
import { type AbstractRow, abstractSelect } from "@/lib/submissions/abstract";
import { fullName } from "@/lib/text/names";
import { loadFigures } from "./figures";
import { mayEditBook } from "./policy";
import { compareByAuthors } from "./site";

export type BookContent = {
  conference: Conference;
  editors: string[];
  committees: CommitteeView[];
  days: DayView[];
  abstracts: AbstractRow[];
  figures: TypstProject;
};

/** The book prints the released programme, or the draft if there has been no release. */
export async function loadBookContent(scope: Scope): Promise<BookContent> {
  demand(mayEditBook(scope));
  const { conference } = scope;
  const timetable = (await latestRelease(conference.id))?.timetable ?? (await draftTimetable(db(), conference));
  const [editors, committees, days, abstracts] = await Promise.all([
    db().person.findMany({
      where: { conferenceId: conference.id, editorPosition: { not: null } },
      select: nameFields,
      orderBy: { editorPosition: "asc" },
    }),
    listPublicCommittees(scope),
    describeTimetable(scope, timetable),
    db().submission.findMany({
      where: acceptedSubmissions(conference.id),
      select: abstractSelect,
      orderBy: { number: "asc" },
    }),
  ]);
  return {
    conference,
    editors: editors.map(fullName),
    committees,
    days,
    abstracts: abstracts.sort(compareByAuthors),
    figures: await loadFigures(abstracts),
  };
}
