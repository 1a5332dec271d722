// Days are "YYYY-MM-DD", clock times "HH:MM" and wall-clock moments "YYYY-MM-DDTHH:MM". None names an instant until it
// is given a zone, and nothing here reads the server's own.
import { Temporal } from "temporal-polyfill";

/** The zone of "Anywhere on Earth", UTC−12; the sign of these names is inverted. */
export const ANYWHERE_ON_EARTH = "Etc/GMT+12";

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

export function isDay(text: string): boolean {
  return /^[12]\d{3}-\d\d-\d\d$/.test(text) && succeeds(() => Temporal.PlainDate.from(text));
}

export function isWallClock(text: string): boolean {
  return /^.{10}T([01]\d|2[0-3]):[0-5]\d$/.test(text) && isDay(text.slice(0, 10));
}

export function isTimeZone(name: string): boolean {
  return /^[A-Za-z]/.test(name) && succeeds(() => new Intl.DateTimeFormat("en", { timeZone: name }));
}

export function timeZoneNames(): string[] {
  return ["UTC", ...Intl.supportedValuesOf("timeZone").filter((name) => name !== "UTC")];
}

const MOST_REMEMBERED = 5000;

/** Conversions are slow, and a programme's parallel rooms ask for the same few again and again. */
function remembering<From, To>(convert: (from: From, timeZone: string) => To): (from: From, timeZone: string) => To {
  const known = new Map<string, To>();
  return (from, timeZone) => {
    const key = `${from} ${timeZone}`;
    const converted = known.get(key) ?? convert(from, timeZone);
    if (known.size >= MOST_REMEMBERED) known.clear();
    known.set(key, converted);
    return converted;
  };
}

const instantAt = remembering(
  (wallClock: string, timeZone) => Temporal.PlainDateTime.from(wallClock).toZonedDateTime(timeZone).epochMilliseconds,
);

const wallClockAt = remembering((milliseconds: number, timeZone) =>
  Temporal.Instant.fromEpochMilliseconds(milliseconds)
    .toZonedDateTimeISO(timeZone)
    .toPlainDateTime()
    .toString({ smallestUnit: "minute" }),
);

export function toInstant(wallClock: string, timeZone: string): Date {
  return new Date(instantAt(wallClock, timeZone));
}

export function toWallClock(instant: Date, timeZone: string): string {
  return wallClockAt(instant.getTime(), timeZone);
}

export function today(timeZone: string, now = new Date()): string {
  return toWallClock(now, timeZone).slice(0, 10);
}

export function addDays(day: string, days: number): string {
  return Temporal.PlainDate.from(day).add({ days }).toString();
}

export function daysBetween(first: string, last: string): number {
  return Temporal.PlainDate.from(first).until(last).days;
}

export function eachDay(first: string, last: string): string[] {
  return Array.from({ length: daysBetween(first, last) + 1 }, (_, offset) => addDays(first, offset));
}

export type Span = { date: string; start: string; end: string | null };

/** When a programme item really starts and ends. An end before the start is on the next day. */
export function spanInstants({ date, start, end }: Span, timeZone: string): { from: Date; to: Date | null } {
  return {
    from: toInstant(`${date}T${start}`, timeZone),
    to: end === null ? null : toInstant(`${end < start ? addDays(date, 1) : date}T${end}`, timeZone),
  };
}

export function addMinutes(instant: Date, minutes: number): Date {
  return new Date(instant.getTime() + minutes * 60_000);
}

/** Whether a deadline has passed. It names a minute, all of which is still in time. */
export function hasPassed(deadline: Date | null, now = new Date()): boolean {
  return deadline !== null && now >= addMinutes(deadline, 1);
}

/** By the clock on the wall, whatever the zone does meanwhile. */
export function shiftWallClock(wallClock: string, minutes: number): string {
  return addMinutes(new Date(`${wallClock}:00Z`), minutes)
    .toISOString()
    .slice(0, 16);
}

/** "2019-01-30T16:45:00+01:00" */
export function withOffset(instant: Date, timeZone: string): string {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toString({ timeZone, smallestUnit: "second" });
}
