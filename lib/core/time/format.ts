import { formatLocale, type Locale } from "@/lib/core/i18n/locales";

const STYLES = {
  date: { day: "numeric", month: "long", year: "numeric" },
  weekday: { weekday: "long", day: "numeric", month: "long" },
  shortDay: { weekday: "short", day: "numeric", month: "short" },
  moment: {
    day: "numeric",
    month: "short",
    year: "numeric",
    hour: "2-digit",
    minute: "2-digit",
    hourCycle: "h23",
    timeZoneName: "short",
  },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

type Style = keyof typeof STYLES;
const formatters = new Map<string, Intl.DateTimeFormat>();

function formatter(style: Style, locale: Locale, timeZone: string): Intl.DateTimeFormat {
  const key = `${style} ${locale} ${timeZone}`;
  const made = formatters.get(key) ?? new Intl.DateTimeFormat(formatLocale(locale), { ...STYLES[style], timeZone });
  formatters.set(key, made);
  return made;
}

const noon = (day: string): Date => new Date(`${day}T12:00:00Z`);

export function formatDay(day: string, locale: Locale, style: Exclude<Style, "moment"> = "date"): string {
  return formatter(style, locale, "UTC").format(noon(day));
}

/** "30 January – 1 February 2019" */
export function formatDays(days: { startDate: string; endDate: string }, locale: Locale): string {
  return formatter("date", locale, "UTC")
    .formatRange(noon(days.startDate), noon(days.endDate))
    .replace(/\u2009/g, " ");
}

/** An instant, with the zone it is shown in. */
export function formatMoment(instant: Date, locale: Locale, timeZone: string): string {
  return formatter("moment", locale, timeZone).format(instant);
}

export function formatClocks(span: { start: string; end: string | null }): string {
  return span.end ? `${span.start}–${span.end}` : span.start;
}
