// A timetable says what happens when and where. It names talks and people by id only, so that a title or a name
// corrected after a release is right in the programme too. Releases store this shape: it may gain optional fields,
// and lose none.
import { z } from "zod";
import { ITEM_KINDS } from "./input";

export const timedTalk = z.object({
  submissionId: z.string(),
  start: z.string(),
  end: z.string().nullable(),
  /** Minutes from the start of its item to its own start and end. Clocks alone are ambiguous on the night they go back. */
  offsets: z.tuple([z.number(), z.number()]),
});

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
