import type { Timetable } from "./timetable";

export type Whereabouts = { date: string; start: string; end: string | null; room: string; placeId: string | null };

/** A talk or an item that is new (`before` is null), gone (`after` is null), or at another time or place. */
export type Change = {
  id: string;
  isTalk: boolean;
  title: string;
  chairId: string | null;
  before: Whereabouts | null;
  after: Whereabouts | null;
};

type Entry = Omit<Change, "before" | "after"> & { at: Whereabouts };

function entries(timetable: Timetable): Map<string, Entry> {
  const all = timetable.flatMap(({ id, title, chairId, date, start, end, room, placeId, talks }): Entry[] => [
    { id, isTalk: false, title, chairId, at: { date, start, end, room, placeId } },
    ...talks.map((talk) => ({
      id: talk.submissionId,
      isTalk: true,
      title,
      chairId: null,
      at: { date, start: talk.start, end: talk.end, room, placeId },
    })),
  ]);
  return new Map(all.map((entry) => [entry.id, entry]));
}

export function changesBetween(earlier: Timetable, later: Timetable): Change[] {
  const [was, is] = [entries(earlier), entries(later)];
  return [...new Map([...is, ...[...was].filter(([id]) => !is.has(id))])].flatMap(([id, { at: _, ...entry }]) => {
    const [before, after] = [was.get(id)?.at ?? null, is.get(id)?.at ?? null];
    return JSON.stringify(before) === JSON.stringify(after) ? [] : [{ ...entry, before, after }];
  });
}

export function keepingTalks(timetable: Timetable, isKept: (submissionId: string) => boolean): Timetable {
  return timetable.map((item) => ({ ...item, talks: item.talks.filter(({ submissionId }) => isKept(submissionId)) }));
}
