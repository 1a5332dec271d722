import { z } from "zod";
import { checkbox, clock, day, id, line, orNull, requiredLine, timeZone, wholeNumber } from "@/lib/core/errors/fields";

export const ITEM_KINDS = [
  "session",
  "invited",
  "posters",
  "opening",
  "closing",
  "registration",
  "break",
  "meal",
  "social",
  "meeting",
  "other",
] as const;
export type ItemKind = (typeof ITEM_KINDS)[number];

/** Kinds of item that are made of talks or posters. */
export const HOLDS_TALKS: ItemKind[] = ["session", "invited", "posters"];
export const SCHEDULE_MODES = ["fresh", "place", "repair"] as const;

export const itemFields = z.object({
  kind: z.enum(ITEM_KINDS),
  title: requiredLine(300),
  number: orNull(wholeNumber(0, 9999)),
  date: day,
  start: clock,
  end: orNull(clock),
  placeId: orNull(id),
  room: line(),
  chairId: orNull(id),
  isPinned: checkbox,
});

export const planItem = itemFields.extend({
  id,
  talks: z
    .array(z.object({ id, minutes: orNull(wholeNumber(0, 1440)) }))
    .max(2000)
    .default([]),
});

export const patchSchema = z
  .array(
    z
      .object({ before: planItem.nullable(), after: planItem.nullable() })
      .refine(({ before, after }) => (before && after ? before.id === after.id : before || after)),
  )
  .max(20_000);

export const roomsInput = z.object({
  rooms: z
    .array(z.object({ was: line(), name: line(), seats: orNull(wholeNumber(1, 100_000)) }))
    .max(200)
    .default([]),
});

export const absence = z.object({ date: day, start: clock, end: clock });
export const storedAbsences = z.array(absence);
export const availabilityInput = z.object({
  remoteZone: orNull(timeZone),
  days: z
    .array(z.object({ date: day, away: checkbox, from: orNull(clock), until: orNull(clock) }))
    .max(400)
    .default([]),
});

export const releaseInput = z.object({ name: line(), notify: checkbox });
