import { fold } from "@/lib/core/text/clean";
import { addDays, isDay } from "@/lib/core/time/wall-clock";
import type { Cell } from "./grid";

export const DATE_ORDERS = ["dayFirst", "monthFirst"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = ["en", "es"].flatMap((locale) =>
  Array.from({ length: 12 }, (_, month) =>
    fold(new Date(Date.UTC(2001, month)).toLocaleString(locale, { month: "long", timeZone: "UTC" })),
  ),
);
const TIME = /(?:t|,?\s+)\d{1,2}:\d\d.*$/;

function dayOf(year = "", month: string | number = "", date = ""): string | null {
  const fullYear = year.length === 2 ? `${Number(year) < 70 ? 20 : 19}${year}` : year;
  const day = `${fullYear}-${String(month).padStart(2, "0")}-${date.padStart(2, "0")}`;
  return isDay(day) ? day : null;
}

/** "3 de abril de 2027", "Sat, April 3rd, 2027", "03-Apr-27". The last month named wins: "mar" is also a Tuesday. */
function spelledDay(text: string): string | null {
  const month = (text.match(/[a-z]{3,}/g) ?? [])
    .map((word) => MONTHS.findIndex((name) => name.startsWith(word)))
    .findLast((index) => index >= 0);
  const numbers = text.match(/\d+/g) ?? [];
  if (month === undefined || numbers.length !== 2) return null;
  const [date, year] = numbers[0]?.length === 4 ? numbers.toReversed() : numbers;
  return dayOf(year, (month % 12) + 1, date);
}

/** A cell as YYYY-MM-DD, or null if it is no date. A time of day is ignored. */
export function readDay(cell: Cell, order: DateOrder): string | null {
  const text = fold(String(cell).slice(0, 80)).replace(TIME, "").trim();
  // A workbook's day count, which has lost its date format.
  if (/^[2-7]\d{4}([.,]\d+)?$/.test(text)) return addDays("1899-12-30", Number.parseInt(text, 10));
  const yearFirst = /^(\d{4})[-/. ]+(\d\d?)[-/. ]+(\d\d?)\.?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return dayOf(yearFirst[1], yearFirst[2], yearFirst[3]);
  const [, first, mark, second, year] = /^(\d\d?)([-/. ]) ?(\d\d?)[-/. ]+(\d{4}|\d\d)\.?$/.exec(text) ?? [];
  if (!year) return spelledDay(text);
  // Nobody writes the month first with full stops.
  return order === "dayFirst" || mark === "." ? dayOf(year, second, first) : dayOf(year, first, second);
}

/** The order that a column uses, or null if the user must be asked: 03/04/2027 with nothing else to go by. */
export function dateOrderOf(cells: Cell[]): DateOrder | null {
  const differing = [...new Set(cells)]
    .map((cell) => ({ dayFirst: readDay(cell, "dayFirst"), monthFirst: readDay(cell, "monthFirst") }))
    .filter(({ dayFirst, monthFirst }) => dayFirst !== monthFirst);
  const possible = DATE_ORDERS.filter((order) => differing.every((readings) => readings[order] !== null));
  return differing.length === 0 ? "dayFirst" : possible.length === 1 ? (possible[0] ?? null) : null;
}

/** A lone date in any spelling that has one reading. Otherwise empty. */
export function plainDay(text: string): string {
  const order = dateOrderOf([text]);
  return (order && readDay(text, order)) ?? "";
}

/** A cell's time of day as HH:MM, whether it is written out or is a workbook's fraction of a day. Midnight without one. */
export function readClock(cell: Cell): string {
  const text = fold(String(cell).slice(0, 80));
  const [, hours = 0, minutes = 0, half] = /(\d\d?):(\d\d)(?::[\d.]+)?\s*(?:([ap])\.?\s?m)?/.exec(text) ?? [];
  const fraction = /^(?:0|\d{5})[.,](\d+)$/.exec(text)?.[1];
  const written = (half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours)) * 60 + Number(minutes);
  const total = fraction ? Math.min(1439, Math.floor(Number(`0.${fraction}`) * 1440 + 0.01)) : written;
  return [Math.floor(total / 60), total % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

const CLOCK = /^(?:\d{4}-\d\d-\d\d[t ])?(\d\d?)(?:[:.,h](\d\d)(?::\d\d)?)? ?(?:h|([ap])\.? ?m\.?)?$/;

/** A cell that is a time of day and nothing else, as HH:MM: "9:30", "9.30", "9h30", "2 pm". Otherwise null. */
export function readTime(cell: Cell): string | null {
  if (/^0[.,]\d{3,}$/.test(String(cell)) || (typeof cell === "number" && cell < 1)) return readClock(cell);
  // A workbook's midnight is its first day.
  if (/^1899-12-3[01]$/.test(String(cell))) return "00:00";
  const [, hour, minutes = "00", half] =
    CLOCK.exec(typeof cell === "number" ? cell.toFixed(2) : fold(cell).trim()) ?? [];
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  const isTime = Number(minutes) < 60 && (hours < 24 || (hours === 24 && minutes === "00"));
  return hour && isTime ? `${String(hours % 24).padStart(2, "0")}:${minutes}` : null;
}
