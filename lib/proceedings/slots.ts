import type { Locale } from "@/lib/i18n/locales";
import { translator } from "@/lib/i18n/translate";
import type { DayView, ItemView } from "@/lib/programme/views";
import { formatClocks, formatDay } from "@/lib/time/format";

/** When and where a talk is, in words. `rank` is its place in the programme. */
export type Slot = { rank: number; itemId: string; when: string; session: string; where: string };

export function itemTitle({ number, title }: ItemView, locale: Locale): string {
  return number === null ? title : translator(locale)("programme.numbered", { number, title });
}

/** By the talks' numbers. */
export function slotsOf(days: DayView[], locale: Locale): Map<number, Slot> {
  const slots = new Map<number, Slot>();
  for (const item of days.flatMap(({ items }) => items)) {
    const [day, session] = [formatDay(item.date, locale, "weekday"), itemTitle(item, locale)];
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
