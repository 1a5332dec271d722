// Changes between two timetables in words, for pages and for mail.

import type { Locale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { plainLine } from "@/lib/core/markup/html";
import { formatClocks, formatDay } from "@/lib/core/time/format";
import { presentersOf } from "@/lib/features/submissions/schema/presenters";
import { isAccepted } from "@/lib/platform/access/publication";
import { type Conference, db, type Tx } from "@/lib/platform/db/client";
import type { ChangeLine } from "../schema/views";
import { changesBetween, type Whereabouts } from "./changes";
import type { Timetable } from "./timetable";

export async function describeChanges(
  conference: Conference,
  earlier: Timetable,
  later: Timetable,
  locale: Locale,
  tx: Tx = db(),
): Promise<ChangeLine[]> {
  const t = translator(locale);
  const changes = changesBetween(earlier, later);
  const places = await tx.place.findMany({ where: { conferenceId: conference.id } });
  const talks = await tx.submission.findMany({
    where: { conferenceId: conference.id, id: { in: changes.map(({ id }) => id) } },
    select: { id: true, title: true, state: true, releasedDecision: true, authors: { orderBy: { position: "asc" } } },
  });
  const byId = new Map(talks.map((talk) => [talk.id, talk]));
  const words = (at: Whereabouts | null): string =>
    at
      ? [
          formatDay(at.date, locale, "shortDay"),
          formatClocks(at),
          at.room,
          places.find(({ id }) => id === at.placeId)?.name,
        ]
          .filter(Boolean)
          .join(", ")
      : "";
  return changes.flatMap(({ id, isTalk, title, chairId, before, after }) => {
    const talk = byId.get(id);
    if (isTalk && !talk) return [];
    const gone = talk && !isAccepted(talk) ? "cancelled" : "removed";
    const text = t(`programme.changes.${before && after ? "moved" : after ? "added" : gone}`, {
      before: words(before),
      after: words(after),
    });
    // The authors of a talk that is no longer accepted have heard of that already.
    const personIds = talk
      ? !isAccepted(talk)
        ? []
        : presentersOf(talk.authors).map(({ personId }) => personId)
      : chairId
        ? [chairId]
        : [];
    return [{ id, text, personIds, title: talk ? plainLine(talk.title) : title }];
  });
}
