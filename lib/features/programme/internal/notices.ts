import { pickLocale } from "@/lib/core/i18n/locales";
import { translator } from "@/lib/core/i18n/translate";
import { plainLine } from "@/lib/core/markup/html";
import { groupBy } from "@/lib/core/text/group-by";
import { fullName } from "@/lib/core/text/names";
import { formatClocks, formatDay } from "@/lib/core/time/format";
import { queueMail } from "@/lib/features/mail/commands/compose";
import { authorsSelect } from "@/lib/features/submissions/schema/abstract";
import { presentersOf } from "@/lib/features/submissions/schema/presenters";
import type { Conference, Prisma, Tx } from "@/lib/platform/db/client";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { describeChanges } from "./change-list";
import type { Timetable } from "./timetable";

/** For each presenter or chair whose own time or place has changed, those changes in words. */
export async function changesByPerson(
  tx: Tx,
  conference: Conference,
  earlier: Timetable,
  later: Timetable,
): Promise<Map<string, string>> {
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
  return new Map(
    [...byPerson].map(([id, own]) => [id, own.map(({ line }) => `${line.title}\n${line.text}`).join("\n\n")]),
  );
}

export async function notifySpeakers(
  tx: Tx,
  conference: Conference,
  { number, before, after }: { number: number; before: Timetable; after: Timetable },
): Promise<void> {
  const changes = await changesByPerson(tx, conference, before, after);
  const link = absoluteUrl(`/c/${conference.slug}/programme`);
  for (const to of await tx.person.findMany({
    where: { conferenceId: conference.id, id: { in: [...changes.keys()] } },
  })) {
    const values = { changes: changes.get(to.id) ?? "", link };
    await queueMail(tx, {
      template: "programme.mails.scheduled",
      conference,
      to,
      values,
      facts: { sinceRelease: number - 1 },
    });
  }
}

/** The team, and the chair of the session. */
export function toldOfTalk(conferenceId: string, submissionId: string): Prisma.PersonWhereInput {
  const team = { roles: { some: { role: { in: ["organizer", "chair"] } } } } satisfies Prisma.PersonWhereInput;
  return { conferenceId, OR: [team, { chairedItems: { some: { slots: { some: { submissionId } } } } }] };
}

export async function talkValues(
  tx: Tx,
  conference: Conference,
  id: string,
): Promise<Record<"title" | "number" | "speaker" | "slot", string>> {
  const { title, number, authors, slot } = await tx.submission.findUniqueOrThrow({
    where: { id },
    select: { title: true, number: true, authors: authorsSelect, slot: { select: { item: true } } },
  });
  const locale = pickLocale(conference.locale);
  const t = translator(locale);
  const item = slot?.item;
  return {
    title: plainLine(title),
    number: String(number),
    speaker: presentersOf(authors)
      .map(({ person }) => fullName(person))
      .join(", "),
    slot: item
      ? t("programme.slotOf", {
          session: item.title,
          when: `${formatDay(item.date, locale, "weekday")}, ${formatClocks(item)}`,
        })
      : t("programme.noSlot"),
  };
}
