import { pickLocale } from "@/lib/core/i18n/locales";
import { formatMoment } from "@/lib/core/time/format";
import { acquireLock, type Conference, db, transact } from "@/lib/platform/db/client";
import type { Reminder } from "@/lib/platform/manifest/manifest";
import { DAY_MS } from "../internal/queue";
import { queueMail } from "./compose";

async function remind(conference: Conference, reminder: Reminder, now: Date): Promise<void> {
  const due = await reminder.due(conference);
  if (!due || due <= now) return;
  // Only the nearest mark that has been passed, so that a pause in the worker causes no burst.
  const mark = Math.min(...conference.reminderDays.filter((days) => due.getTime() - now.getTime() <= days * DAY_MS));
  if (!Number.isFinite(mark)) return;
  const { template } = reminder;
  const round = `${template} ${due.toISOString()} ${mark}`;
  const deadline = formatMoment(due, pickLocale(conference.locale), conference.timeZone);
  const recipients = await reminder.recipients(conference);
  await transact(async (tx) => {
    await acquireLock(tx, `reminders ${conference.id}`);
    const earlier = await tx.mail.findMany({
      where: { conferenceId: conference.id, supersedeKey: { startsWith: `${round} ` } },
      select: { personId: true },
    });
    const reminded = new Set(earlier.map(({ personId }) => personId));
    for (const recipient of recipients.filter(({ to }) => !reminded.has(to.id))) {
      const values = { ...recipient.values, deadline };
      await queueMail(tx, {
        ...recipient,
        template,
        conference,
        values,
        staleAt: due,
        isBulk: true,
        supersedeKey: `${round} ${recipient.to.id}`,
      });
    }
  }, 300_000);
}

/** Safe to run at any time: each person gets each reminder once, and again only if the deadline moves. */
export async function sendReminders(reminders: Reminder[], now = new Date()): Promise<void> {
  const conferences = await db().conference.findMany({ where: { status: "public", reminderDays: { isEmpty: false } } });
  for (const conference of conferences) for (const reminder of reminders) await remind(conference, reminder, now);
}
