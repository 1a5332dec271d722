// The parts that the book and the pocket programme share. Each is null when it has nothing to show.

import { shortByline } from "@/lib/core/text/byline";
import { whereabouts } from "@/lib/core/text/countries";
import { groupBy } from "@/lib/core/text/group-by";
import { shortened } from "@/lib/core/text/shorten";
import { formatClocks } from "@/lib/core/time/format";
import { directionsUrl, plotPlaces } from "@/lib/features/proceedings/schema/plot";
import { dayTitle, itemTitle, whenInUse } from "@/lib/features/proceedings/schema/slots";
import type { ItemView, TalkView } from "@/lib/features/programme/queries/views";
import { overviewGrid } from "@/lib/features/programme/schema/grid";
import type { TypstValue } from "@/lib/platform/pdf/source";
import { storedPath } from "../pictures";
import type { Meeting } from "./content";
import { wordsOf } from "./project";

const MOST_NAMED = 3;
const DAYS_ACROSS = { pocket: 3, a5: 4, cm17x24: 4, a4: 5, letter: 5 };

const hasTalks = (item: ItemView): boolean =>
  item.talks.length > 0 || ["session", "invited", "posters"].includes(item.kind);

/** The "II" of "Networks II" gets no line to itself. */
const withoutRunt = (title: string): string => title.replace(/ (?=\S{1,3}$)/, "\u00a0");

/** "1–4, 7" */
function runs(numbers: number[]): string {
  const sorted = [...new Set(numbers)].sort((a, b) => a - b);
  return sorted
    .filter((number) => !sorted.includes(number - 1))
    .map((first) => {
      const last = sorted.find((number) => number >= first && !sorted.includes(number + 1));
      return last === first ? first : `${first}–${last}`;
    })
    .join(", ");
}

/** A few things at once are named, and many are counted. */
function blockLines(meeting: Meeting, items: ItemView[]): string[] {
  const { locale, t } = wordsOf(meeting);
  const named = (some: ItemView[]): string[] => [
    ...new Set(some.map((item) => withoutRunt(shortened(itemTitle(item, locale), 70)))),
  ];
  if (named(items).length <= MOST_NAMED) return named(items);
  const sessions = items.filter(({ kind }) => kind === "session");
  const counted = sessions.length > 1 ? sessions : [];
  const others = named(items.filter((item) => !counted.includes(item)));
  const numbers = runs(counted.flatMap(({ number }) => number ?? []));
  return [
    ...(counted.length > 0
      ? [t("proceedings.parallel", { count: counted.length }) + (numbers && `\n(${numbers})`)]
      : []),
    ...others.slice(0, MOST_NAMED),
    ...(others.length > MOST_NAMED ? [t("proceedings.andMore", { count: others.length - MOST_NAMED })] : []),
  ];
}

export function overviewValues(meeting: Meeting, size: keyof typeof DAYS_ACROSS): TypstValue[] | null {
  const { days } = meeting;
  if (days.length === 0) return null;
  const { locale } = wordsOf(meeting);
  const perSheet = Math.ceil(days.length / Math.ceil(days.length / DAYS_ACROSS[size]));
  const sheets = [...groupBy(days, (day) => Math.floor(days.indexOf(day) / perSheet)).values()].map((sheet) => {
    const grid = overviewGrid(sheet.map(({ items }) => items));
    return sheet.map(({ date }, index) => ({
      title: dayTitle(date, locale, sheet.length > 3 || size === "pocket" ? "shortDay" : "weekday"),
      blocks: (grid[index] ?? []).map(({ rows, minutes, items, ...span }) => ({
        ...{ rows, minutes },
        time: formatClocks(span),
        lines: blockLines(meeting, items),
        isTalks: items.some(hasTalks),
      })),
    }));
  });
  return [sheets];
}

/** The place of most items, which is then said once. */
function mainPlaceId({ days }: Meeting): string | null {
  const items = days.flatMap((day) => day.items);
  const [most] = [...groupBy(items, ({ placeId }) => placeId).values()].sort((a, b) => b.length - a.length);
  return most && most.length > 2 ? (most[0]?.placeId ?? null) : null;
}

export function programmeValues(
  meeting: Meeting,
  describe: (talk: TalkView) => { title: TypstValue; isPrinted: boolean },
): TypstValue[] | null {
  if (meeting.days.length === 0) return null;
  const { locale, t } = wordsOf(meeting);
  const mainId = mainPlaceId(meeting);
  const main = meeting.places.find(({ id }) => id === mainId);
  const days = meeting.days.map(({ date, items }) => ({
    title: dayTitle(date, locale),
    items: items.map((item) => ({
      time: formatClocks(item),
      title: itemTitle(item, locale),
      note: [
        item.placeId === main?.id ? item.room : item.where,
        item.chair && t("programme.chairedBy", { name: item.chair }),
      ]
        .filter(Boolean)
        .join(" · "),
      talks: item.talks.map((talk) => ({
        ...describe(talk),
        number: talk.number,
        time: item.kind === "posters" || item.talks.length === 1 ? "" : talk.start,
        authors: shortByline(talk.authors.map(({ name }) => name.replace(/\. /g, ".\u00a0"))),
      })),
    })),
  }));
  return [main ? t("proceedings.mainPlace", { place: main.name }) : "", days];
}

export function placesValues(meeting: Meeting): TypstValue[] | null {
  const { conference, settings, places, days } = meeting;
  if (places.length === 0 && !settings.mapId) return null;
  const { locale } = wordsOf(meeting);
  const town = whereabouts(conference, locale);
  const legend = places.map((place) => {
    return {
      name: place.name,
      purpose: place.purpose,
      notes: [place.address, ...whenInUse(place.id, days, locale)].filter(Boolean),
      directions: directionsUrl(place, town),
    };
  });
  return [settings.mapId && storedPath(settings.mapId), plotPlaces(places), legend];
}
