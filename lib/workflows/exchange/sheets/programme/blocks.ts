// Which rows of a programme belong to one item, and when each takes place.

import { invalidField, Refusal } from "@/lib/core/errors/refusal";
import { LOCALES } from "@/lib/core/i18n/locales";
import { type DateOrder, readDay, readTime } from "@/lib/core/sheets/dates";
import type { Cell } from "@/lib/core/sheets/grid";
import type { SheetRow } from "@/lib/core/sheets/read";
import { cleanLine, fold } from "@/lib/core/text/clean";
import { HOLDS_TALKS } from "@/lib/features/programme/schema/input";
import { KINDS_OF_ITEM } from "@/lib/workflows/exchange/shared/items";
import type { Field } from "./columns";

export type Row = SheetRow<Field>;

/** `end` is its first row's. `endOf` gives that of the whole. */
export type Block = {
  date: string;
  start: string;
  end: string | null;
  room: string;
  title: string;
  rows: Placed[];
  first: Row;
};
/** `start` and `end` are the row's own. */
export type Placed = { block: Block; start: string | null; end: string | null; isTalk: boolean; fault?: Refusal };

const weekdaysOf = (day: string): string[] =>
  LOCALES.map((locale) => fold(new Date(day).toLocaleString(locale, { weekday: "long", timeZone: "UTC" })));

/** One of `days`: by date, with or without its year, by weekday, or as "Day 2". */
export function dayAmong(cell: Cell, order: DateOrder, days: string[], first: string): string | undefined {
  const text = fold(String(cell)).replace(/\s+/g, " ");
  const whole = readDay(text, order);
  if (whole) return days.find((day) => day === whole);
  const ordinal = /^(?:day|dia) ?(\d\d?)$/.exec(text)?.[1];
  if (ordinal) return days[days.indexOf(first) + Number(ordinal) - 1];
  const [, weekday = "", rest = ""] = /^(?:([a-z]{3,})\.?,? ?)?(.*)$/.exec(text) ?? [];
  const [only, another] = days.filter((day) => {
    const isWeekday = weekday !== "" && weekdaysOf(day).some((name) => name.startsWith(weekday));
    const date = isWeekday ? rest : text;
    if (/^(\d\d?(st|nd|rd|th)?)?$/.test(date))
      return isWeekday && (!date || Number.parseInt(date, 10) === Number(day.slice(8)));
    return [date, `${date.replace(/\.$/, "")}/${day.slice(0, 4)}`].some((full) => readDay(full, order) === day);
  });
  return another ? undefined : only;
}

/** The start's cell may hold both times, as in "9:00–10:30". */
function timesOf({ values }: Row): Pick<Placed, "start" | "end"> {
  const isOne = values.start === "" || readTime(values.start) !== null;
  const [from = "", to = "", more] = isOne ? [values.start] : String(values.start).split(/ ?[-–—] ?| (?:to|a) /);
  const read = (field: Field, cell: Cell): string | null => {
    const time = cell === "" ? null : readTime(cell);
    if (more !== undefined || (cell !== "" && !time))
      throw invalidField(field, "imports.problems.notATime", { value: String(values[field]).slice(0, 40) });
    return time;
  };
  const [start, end] = [read("start", from), values.end === "" ? read("start", to) : read("end", values.end)];
  // In "2:00–3:30 pm" the last word holds for both.
  const later = /p\.? ?m/i.test(String(to)) && !/m/i.test(String(from)) ? readTime(`${from} pm`) : null;
  const begins = later && end && later < end ? later : start;
  // "3:00" is more likely the afternoon than the night, except as the end of an evening.
  const isOpen = (cell: Cell): boolean => /^[1-6]([:.h]\d\d)?\s*h?$/.test(String(cell).trim());
  const endsOpen = isOpen(values.end === "" ? to : values.end) && (begins ?? "") < "18:00";
  if ((isOpen(from) && begins === start && !/a\.? ?m/i.test(String(to))) || endsOpen)
    throw invalidField("start", "imports.problems.morningOrAfternoon", {
      value: [values.start, values.end].filter(Boolean).join("–").slice(0, 40),
    });
  return { start: begins, end };
}

export const minutesBetween = (from: string, to: string): number =>
  (Date.parse(`2000-01-01T${to}Z`) - Date.parse(`2000-01-01T${from}Z`) + 86_400_000) / 60_000 - (to >= from ? 1440 : 0);

/** Whether its rows give each talk's time, and not the session's again and again. */
export const hasTalkTimes = ({ rows, start }: Block): boolean => rows.some((row) => row.start && row.start !== start);

export function endOf(block: Block): string | null {
  if (!hasTalkTimes(block)) return block.end;
  const length = (time: string): number => minutesBetween(block.start, time);
  const [latest = null] = block.rows.flatMap(({ end }) => end ?? []).sort((a, b) => length(b) - length(a));
  return latest && length(latest) > length(block.rows.at(-1)?.start ?? block.start) ? latest : null;
}

/** A talk joins the session above it if it has its time, lies within it, or follows its last talk without a gap. */
function joins(block: Block, { values }: Row, start: string | null, hasSessionTimes: boolean): boolean {
  const contradicts = (field: Field): boolean =>
    values[field] !== "" && fold(String(values[field])) !== fold(String(block.first.values[field]));
  if (
    contradicts("session") ||
    (hasSessionTimes && (["sessionNumber", "place", "kind", "end"] as const).some(contradicts))
  )
    return false;
  if (!start) return true;
  // A list of talks with a time is a whole session.
  if (values.talks !== "") return false;
  if (start === block.start) return true;
  if (hasSessionTimes || start < block.start) return false;
  const repeatsTime = !hasTalkTimes(block) && block.rows.filter((row) => row.start && row.isTalk).length > 1;
  const isHeading = block.rows.every((row) => !row.isTalk);
  const follows = (block.rows.at(-1)?.end ?? start) === start && !(isHeading && block.end);
  return !repeatsTime && (follows || (!block.rows[0]?.isTalk && start < (block.end ?? "")));
}

function ownPart(row: Row, date: string | undefined): Omit<Placed, "block" | "isTalk"> {
  const { day } = row.values;
  const key = day === "" ? "errors.required" : "imports.problems.notADay";
  const fault = date ? undefined : invalidField("day", key, { value: String(day).slice(0, 40) });
  try {
    return { ...timesOf(row), fault };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { start: null, end: null, fault: error };
  }
}

type Layout = {
  dayOf(cell: Cell): string | undefined;
  /** Tells a row with talks from a break or a heading. */
  hasTalks(row: Row): boolean;
  /** No row gives a talk's own time. */
  hasSessionTimes: boolean;
  /** Their talks are in two items that only the draft can tell apart. */
  areInTwins(first: Row, second: Row): boolean;
};

export function placeRows(rows: Row[], { dayOf, hasTalks, hasSessionTimes, areInTwins }: Layout): Map<Row, Placed> {
  const placed = new Map<Row, Placed>();
  const lastInRoom = new Map<string, Block>();
  let above: Block | undefined;
  for (const row of rows) {
    const [date = "", isTalk] = [dayOf(row.values.day), hasTalks(row)];
    const own = ownPart(row, date);
    const [session, room, title] = [row.values.session, row.values.room, row.values.title].map((cell) =>
      cleanLine(String(cell)),
    ) as [string, string, string];
    const last = room ? lastInRoom.get(`${date} ${fold(room)}`) : above;
    const isOpen = last?.date === date && (last.rows.some((one) => one.isTalk) || !isPause(last.title));
    const block: Block =
      isTalk && last && isOpen && joins(last, row, own.start, hasSessionTimes) && !areInTwins(last.first, row)
        ? last
        : {
            date,
            room,
            start: own.start ?? "",
            end: own.end,
            title: session || (isTalk ? "" : title),
            rows: [],
            first: row,
          };
    if (!block.start) own.fault ??= invalidField("start", "errors.required");
    // Talks start with their session, so the session starts with its first talk.
    if (isTalk && own.start && !block.rows.some((one) => one.isTalk)) block.start = own.start;
    const entry = { ...own, block, isTalk };
    block.rows.push(entry);
    placed.set(row, entry);
    lastInRoom.set(`${date} ${fold(block.room)}`, block);
    above = block;
  }
  return placed;
}

function isPause(title: string): boolean {
  const kind = KINDS_OF_ITEM.read(title);
  return kind !== undefined && !HOLDS_TALKS.includes(kind);
}
