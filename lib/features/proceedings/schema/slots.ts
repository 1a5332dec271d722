import { formatLocale, type Locale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { groupBy } from "@/lib/core/text/group-by";
import { formatClocks, formatDay } from "@/lib/core/time/format";
import type { DayView, ItemView } from "@/lib/features/programme/queries/views";

const MOST_TIMES = 3;

/** When and where a talk is, in words. `rank` is its place in the programme. */
export type Slot = { rank: number; itemId: string; when: string; session: string; where: string };

export function itemTitle({ number, title }: ItemView, locale: Locale): string {
  return number === null ? title : translator(locale)("programme.numbered", { number, title });
}

/** For the start of a line: Spanish writes its weekdays in lower case. */
export function dayTitle(date: string, locale: Locale, style: "weekday" | "shortDay" = "weekday"): string {
  return formatDay(date, locale, style).replace(/^./, (initial) => initial.toUpperCase());
}

/** By the talks' numbers. */
export function slotsOf(days: DayView[], locale: Locale): Map<number, Slot> {
  const slots = new Map<number, Slot>();
  for (const item of days.flatMap(({ items }) => items)) {
    const [day, session] = [dayTitle(item.date, locale), itemTitle(item, locale)];
    for (const talk of item.talks)
      slots.set(talk.number, {
        rank: slots.size,
        itemId: item.id,
        when: `${day}, ${formatClocks(talk)}`,
        session,
        where: item.where,
      });
  }
  return slots;
}

/** A line for each day with its times, or for a place in much use one line with the days. */
export function whenInUse(placeId: string, days: DayView[], locale: Locale): string[] {
  const here = days.flatMap(({ items }) => items).filter((item) => item.placeId === placeId);
  const byDay = [...groupBy(here, ({ date }) => date)];
  const list = (words: string[]): string => new Intl.ListFormat(formatLocale(locale)).format(words);
  return here.length <= MOST_TIMES
    ? byDay.map(([date, items]) => `${dayTitle(date, locale)}, ${list([...new Set(items.map(({ start }) => start))])}`)
    : [list(byDay.map(([date], index) => (index === 0 ? dayTitle : formatDay)(date, locale, "weekday")))];
}
