import { z } from "zod";
import { clock, day, id, line, orNull, requiredLine, version, wholeNumber } from "@/lib/errors/fields";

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

export const itemInput = z.object({
  version: version.default(0),
  kind: z.enum(ITEM_KINDS),
  title: requiredLine(300),
  number: orNull(wholeNumber(0, 9999)),
  date: day,
  start: clock,
  end: orNull(clock),
  placeId: orNull(id),
  room: line(),
  chairId: orNull(id),
});

export const talkInput = z.object({ submissionId: id });
