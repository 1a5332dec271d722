import { addDays, daysBetween, today, toWallClock } from "@/lib/core/time/wall-clock";
import type { Conference } from "@/lib/platform/db/client";
import { DEADLINES } from "./schema";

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
