import ical, { escape as escapeText, ICalEventStatus } from "ical-generator";
import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import type { Scope } from "@/lib/platform/access/scope";
import { listEvents } from "./events";

const REFRESH_SECONDS = 60 * 60;

/** Times are in UTC, which every calendar shows in its reader's zone. The release's number makes a moved talk an update. */
export async function exportCalendar(scope: Scope, listId?: string): Promise<string> {
  const { release, events, cancelled } = await listEvents(scope, listId);
  const t = translator(pickLocale(scope.conference.locale));
  const calendar = ical({
    // The library escapes every text but this one.
    name: escapeText(scope.conference.name, false),
    prodId: { company: "Plenum", product: "programme" },
    ttl: REFRESH_SECONDS,
  });
  for (const { guid, title, session, from, to, where, people, url, isCancelled } of [...events, ...cancelled]) {
    const description = [people.map(({ name }) => name).join(", "), session, url].filter(Boolean).join("\n");
    calendar.createEvent({
      id: guid,
      sequence: release.number,
      status: isCancelled ? ICalEventStatus.CANCELLED : null,
      stamp: release.createdAt,
      start: from,
      end: to && to > from ? to : null,
      // Some calendars show a cancelled event like any other.
      summary: isCancelled ? `${t("programme.cancelled")}: ${title}` : title,
      description,
      location: where || null,
      url,
    });
  }
  return `${calendar.toString()}\r\n`;
}
