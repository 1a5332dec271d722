import { expect, test } from "vitest";
import { formatDays, formatMoment } from "@/lib/core/time/format";
import { ANYWHERE_ON_EARTH, hasPassed, isDay, spanInstants, toInstant, toWallClock } from "@/lib/core/time/wall-clock";

const minutes = ({ from, to }) => (to - from) / 60_000;

test("the time typed is the time shown, whatever the offsets are on the day of typing", () => {
  const instant = toInstant("2027-04-12T10:00", "America/Los_Angeles");
  expect(instant.toISOString()).toBe("2027-04-12T17:00:00.000Z");
  expect(toWallClock(instant, "America/Los_Angeles")).toBe("2027-04-12T10:00");
  expect(formatMoment(instant, "en", "America/Los_Angeles")).toContain("10:00");
});

test("an item may cross midnight or a change of clocks", () => {
  expect(minutes(spanInstants({ date: "2027-01-30", start: "23:30", end: "00:30" }, "Europe/Madrid"))).toBe(60);
  expect(minutes(spanInstants({ date: "2027-03-28", start: "01:30", end: "03:30" }, "Europe/Madrid"))).toBe(60);
  expect(minutes(spanInstants({ date: "2027-10-31", start: "01:30", end: "03:30" }, "Europe/Madrid"))).toBe(180);
});

test("a deadline includes its last minute", () => {
  const deadline = toInstant("2027-01-15T23:59", ANYWHERE_ON_EARTH);
  expect(hasPassed(deadline, new Date("2027-01-16T11:59:59Z"))).toBe(false);
  expect(hasPassed(deadline, new Date("2027-01-16T12:00:00Z"))).toBe(true);
});

test("days are checked against the calendar and written by language", () => {
  expect(["2027-02-29", "2028-02-29", "27-1-1"].map(isDay)).toEqual([false, true, false]);
  const days = { startDate: "2019-01-30", endDate: "2019-02-01" };
  expect(formatDays(days, "en")).toBe("30 January – 1 February 2019");
  expect(formatDays(days, "es")).toMatch(/^30 de enero.*1 de febrero de 2019$/);
});
