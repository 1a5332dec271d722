import { pickLocale } from "@/lib/core/i18n/locales";
import { groupBy } from "@/lib/core/text/group-by";
import { queueMail } from "@/lib/features/mail/commands/compose";
import type { Conference, Tx } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { describeChanges } from "./change-list";
import type { Timetable } from "./timetable";

/** One mail to each presenter or chair whose own time or place has changed, and none to anyone else. */
export async function notifySpeakers(
  tx: Tx,
  conference: Conference,
  earlier: Timetable,
  later: Timetable,
): Promise<void> {
  // To its new chair, a session is new.
  const chairs = new Map(later.map(({ id, chairId }) => [id, chairId]));
  const known = earlier.map((item) =>
    chairs.get(item.id) && chairs.get(item.id) !== item.chairId ? { ...item, id: `${item.id} before` } : item,
  );
  const lines = await describeChanges(conference, known, later, pickLocale(conference.locale), tx);
  const byPerson = groupBy(
    lines.flatMap((line) => line.personIds.map((personId) => ({ personId, line }))),
    ({ personId }) => personId,
  );
  for (const person of await tx.person.findMany({
    where: { conferenceId: conference.id, id: { in: [...byPerson.keys()] } },
  })) {
    const changes = (byPerson.get(person.id) ?? []).map(({ line }) => `${line.title}\n${line.text}`).join("\n\n");
    await queueMail(tx, {
      template: "programme.mails.scheduled",
      conference,
      to: person,
      values: { changes, link: absoluteUrl(`/c/${conference.slug}/programme`) },
    });
  }
}
