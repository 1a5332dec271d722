// A timetable says what happens when and where. It names talks and people by id only, so that a title or a name
// corrected after a release is right in the programme too. Releases store this shape: it may gain optional fields,
// and lose none.
import { z } from "zod";
import { addMinutes, type Span, spanInstants, toWallClock } from "@/lib/time/wall-clock";
import { ITEM_KINDS, type ItemKind } from "./schema";

const timedTalk = z.object({ submissionId: z.string(), start: z.string(), end: z.string().nullable() });

export const timetable = z.array(
  z.object({
    id: z.string(),
    kind: z.enum(ITEM_KINDS),
    title: z.string(),
    number: z.number().nullable(),
    date: z.string(),
    start: z.string(),
    end: z.string().nullable(),
    placeId: z.string().nullable(),
    room: z.string(),
    chairId: z.string().nullable(),
    talks: z.array(timedTalk),
  }),
);

export type Timetable = z.output<typeof timetable>;
export type TimedTalk = z.output<typeof timedTalk>;

/** Talks follow one another by their lengths. Posters, and an invited speaker who is alone, take the whole item. */
export function timeTalks(
  item: Span & { kind: ItemKind },
  talks: { submissionId: string; minutes: number }[],
  timeZone: string,
): TimedTalk[] {
  if (item.kind === "posters" || (item.kind === "invited" && talks.length === 1 && item.end)) {
    return talks.map(({ submissionId }) => ({ submissionId, start: item.start, end: item.end }));
  }
  const clockAt = (instant: Date): string => toWallClock(instant, timeZone).slice(11);
  let next = talks.length > 0 ? spanInstants(item, timeZone).from : new Date();
  return talks.map(({ submissionId, minutes }) => {
    const start = clockAt(next);
    next = addMinutes(next, minutes);
    return { submissionId, start, end: clockAt(next) };
  });
}
