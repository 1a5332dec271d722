import { fullName, shortName } from "@/lib/core/text/names";
import { nameFields } from "@/lib/features/people/queries/records";
import { authorsSelect } from "@/lib/features/submissions/schema/abstract";
import { isAccepted } from "@/lib/platform/access/publication";
import type { Scope } from "@/lib/platform/access/scope";
import { db } from "@/lib/platform/db/client";
import type { TimedTalk, Timetable } from "../internal/timetable";
import { latestRelease } from "./releases";

/** `title` is markup, not yet rendered. */
export type TalkView = TimedTalk & {
  number: number;
  title: string;
  kind: string;
  track: string;
  authors: { ref: string; name: string; fullName: string; isPresenter: boolean }[];
};
export type ItemView = Omit<Timetable[number], "talks"> & {
  where: string;
  chair: string | null;
  talks: TalkView[];
  /** Withdrawn, or no longer accepted, since the timetable was made. */
  cancelled: TalkView[];
};
export type DayView = { date: string; items: ItemView[] };

/** Up to here, naming the talks to the database is quicker than reading all that are decided. */
const FEW_TALKS = 500;

/** Puts today's titles and names to a timetable.  */
export async function describeTimetable(scope: Scope, items: Timetable): Promise<DayView[]> {
  const conferenceId = scope.conference.id;
  const chairIds = items.flatMap((item) => item.chairId ?? []);
  const talkIds = items.flatMap(({ talks }) => talks.map(({ submissionId }) => submissionId));
  const [submissions, places, chairs] = await Promise.all([
    db().submission.findMany({
      where: {
        conferenceId,
        ...(talkIds.length <= FEW_TALKS ? { id: { in: talkIds } } : { releasedDecision: { not: null } }),
      },
      select: {
        state: true,
        releasedDecision: true,
        id: true,
        number: true,
        title: true,
        authors: authorsSelect,
        kind: { select: { name: true } },
        track: { select: { name: true } },
      },
    }),
    db().place.findMany({ where: { conferenceId } }),
    db().person.findMany({
      where: { conferenceId, OR: [{ id: { in: chairIds } }, { formerIds: { hasSome: chairIds } }] },
      select: { id: true, formerIds: true, ...nameFields },
    }),
  ]);
  const byId = new Map(submissions.map((submission) => [submission.id, submission]));
  const describeTalk = (talk: TimedTalk): TalkView[] => {
    const submission = byId.get(talk.submissionId);
    if (!submission) return [];
    const authors = submission.authors.map(({ person, isPresenter }) => ({
      ref: person.ref,
      name: shortName(person),
      fullName: fullName(person),
      isPresenter,
    }));
    return [
      {
        ...talk,
        number: submission.number,
        title: submission.title,
        kind: submission.kind.name,
        track: submission.track?.name ?? "",
        authors,
      },
    ];
  };
  const acceptedIds = new Set(submissions.filter(isAccepted).map(({ id }) => id));
  const days = new Map<string, ItemView[]>();
  for (const item of items) {
    const chair = chairs.find(({ id, formerIds }) => [id, ...formerIds].includes(item.chairId ?? ""));
    const where = [item.room, places.find(({ id }) => id === item.placeId)?.name].filter(Boolean).join(", ");
    days.set(item.date, [
      ...(days.get(item.date) ?? []),
      {
        ...item,
        where,
        chair: chair ? fullName(chair) : null,
        talks: item.talks.filter(({ submissionId }) => acceptedIds.has(submissionId)).flatMap(describeTalk),
        cancelled: item.talks.filter(({ submissionId }) => !acceptedIds.has(submissionId)).flatMap(describeTalk),
      },
    ]);
  }
  return [...days].map(([date, dayItems]) => ({ date, items: dayItems }));
}

/** Empty until the first release. */
export async function getPublicProgramme(scope: Scope): Promise<DayView[]> {
  const release = await latestRelease(scope.conference.id);
  return release ? describeTimetable(scope, release.timetable) : [];
}

/** An item's talks in the order of their times, with those that are cancelled in their places. */
export function withCancelled({ talks, cancelled }: ItemView): (TalkView & { isCancelled: boolean })[] {
  return [...talks, ...cancelled]
    .map((talk) => ({ ...talk, isCancelled: cancelled.includes(talk) }))
    .sort((a, b) => a.offsets[0] - b.offsets[0]);
}
