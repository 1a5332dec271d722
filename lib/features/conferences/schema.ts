import { z } from "zod";
import {
  checkbox,
  country,
  day,
  email,
  line,
  orNull,
  requiredLine,
  text,
  timeZone,
  version,
  wallClock,
} from "@/lib/core/errors/fields";
import { LOCALES } from "@/lib/core/i18n/locales";
import { addDays, daysBetween, isDay, today, toWallClock } from "@/lib/core/time/wall-clock";
import { SLUG_SHAPE } from "@/lib/platform/access/scope";
import type {
  Conference,
  ContributionKind,
  NewsItem,
  PastEdition,
  Place,
  SitePage,
  Sponsor,
} from "@/lib/platform/db/client";

export const slug = z.string().trim().toLowerCase().max(60).regex(SLUG_SHAPE, "conferences.slugShape");
export const accent = z
  .string()
  .toLowerCase()
  .regex(/^#[0-9a-f]{6}$/, "errors.invalid");
export const DEFAULT_ACCENT = "#1f5673";
export const STATUSES = ["draft", "public", "archived"] as const;
export const REVIEW_MODES = ["singleBlind", "doubleBlind", "open"] as const;

/** For any object with a first and a last day. */
export function checkDays(
  { startDate, endDate }: { startDate: string; endDate: string },
  context: z.RefinementCtx,
): void {
  if (!isDay(startDate) || !isDay(endDate)) return;
  const days = daysBetween(startDate, endDate);
  if (days < 0 || days > 366)
    context.addIssue({
      code: "custom",
      path: ["endDate"],
      message: days < 0 ? "conferences.endsBeforeStart" : "conferences.tooLong",
    });
}

const basics = {
  name: requiredLine(300),
  city: line(),
  country: orNull(country),
  timeZone,
  startDate: day,
  endDate: day,
};

export const newConferenceInput = z
  .object({ ...basics, slug: orNull(slug), locale: z.enum(LOCALES).default("en") })
  .superRefine(checkDays);

export const nextEditionInput = z.object({ ...basics, slug: orNull(slug), keepRoles: checkbox }).superRefine(checkDays);

export const DEADLINES = ["submissionDeadline", "reviewDeadline", "finalDeadline"] as const;

export const timelineInput = z.object({
  version,
  reviewMode: z.enum(REVIEW_MODES),
  submissionDeadline: orNull(wallClock),
  reviewDeadline: orNull(wallClock),
  finalDeadline: orNull(wallClock),
});

export const settingsInput = z
  .object({
    ...basics,
    ...timelineInput.shape,
    status: z.enum(STATUSES),
    locale: z.enum(LOCALES),
    contactEmail: orNull(email),
    description: text(20_000),
  })
  .superRefine(checkDays);

export const FORMATS = ["talk", "poster", "invited"] as const;

export type { ContributionKind, NewsItem, PastEdition, Place, SitePage, Sponsor };

export type Timeline = Record<(typeof DEADLINES)[number], string>;

/** As wall-clock times in the conference's zone; empty where there is none. */
export function timelineOf(conference: Conference): Timeline {
  return Object.fromEntries(
    DEADLINES.map((name) => [name, conference[name] ? toWallClock(conference[name], conference.timeZone) : ""]),
  ) as Timeline;
}

/** Twelve, eight and three weeks ahead, drawn closer together when the meeting is near. */
export function suggestTimeline(conference: Conference, now = new Date()): Timeline {
  const daysLeft = daysBetween(today(conference.timeZone, now), conference.startDate);
  if (daysLeft < 7 || DEADLINES.some((name) => conference[name])) return timelineOf(conference);
  const ahead = (days: number): string =>
    `${addDays(conference.startDate, -Math.ceil(days * Math.min(1, daysLeft / 140)))}T23:59`;
  return { submissionDeadline: ahead(84), reviewDeadline: ahead(56), finalDeadline: ahead(21) };
}

export const daysInput = z.object({ startDate: day, endDate: day }).superRefine(checkDays);
