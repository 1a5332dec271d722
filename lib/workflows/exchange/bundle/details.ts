// Fields of a bundle's main lists that are stored as they are written, and left out when they have their default.

import { z } from "zod";
import { ReviewMode, Role } from "@/lib/platform/db/client";
import { flag, instant, maybe, natural, prose, wordList } from "../records/section";

export const conferenceDetails = {
  callOpen: flag,
  submissionDeadline: maybe(instant),
  reviewDeadline: maybe(instant),
  finalDeadline: maybe(instant),
  reviewMode: z.enum(ReviewMode).default("singleBlind"),
  registrationOpen: flag,
  secondFactorRoles: z.array(z.enum(Role)).max(10).default([]),
  reminderDays: z.array(natural.max(365)).max(20).default([7, 1]),
};

export const personDetails = { isUnlisted: flag, orcid: maybe(z.string().regex(/^\d{4}-\d{4}-\d{4}-\d{3}[\dX]$/)) };

export const submissionDetails = {
  references: prose,
  tags: wordList,
  enteredByTeam: flag,
  version: natural.default(1),
  extendedUntil: maybe(instant),
  submittedAt: maybe(instant),
  confirmedAt: maybe(instant),
  finalAt: maybe(instant),
};

export const itemDetails = { isPinned: flag };
