import { groupBy } from "@/lib/core/text/group-by";
import type { MailCheck } from "@/lib/features/mail/queries/checks";
import { mailChecker, NO_LONGER_TRUE, NOT_CONCERNED, personIdsOf } from "@/lib/features/mail/queries/checks";
import { mailFacts } from "@/lib/features/mail/schema";
import { PRESENTING } from "@/lib/features/submissions/schema/presenters";
import { isAccepted } from "@/lib/platform/access/publication";
import type { Mail } from "@/lib/platform/db/client";
import type { MailFinding } from "@/lib/platform/events/events";
import { keepingTalks } from "../internal/changes";
import { changesByPerson, talkValues, toldOfTalk } from "../internal/notices";
import type { Timetable } from "../internal/timetable";
import { latestRelease, releasedTimetable } from "./releases";

/** It tells what has changed between the release that its recipient knew and the latest one, whichever that is by now. */
const checkScheduled: MailCheck = async (tx, mails, conference) => {
  const personId = { in: personIdsOf(mails) };
  const talks = await tx.authorship.findMany({ where: { personId, ...PRESENTING }, select: { submissionId: true } });
  const talkIds = new Set(talks.map(({ submissionId }) => submissionId));
  const theirPart = (timetable: Timetable): Timetable => keepingTalks(timetable, (id) => talkIds.has(id));
  const latest = theirPart((await latestRelease(conference.id, tx))?.timetable ?? []);
  const sinceOf = (mail: Mail): number | undefined => mailFacts.parse(mail.facts).sinceRelease;
  const changes = new Map<number, Map<string, string>>();
  for (const since of new Set(mails.flatMap((mail) => sinceOf(mail) ?? [])))
    changes.set(
      since,
      await changesByPerson(tx, conference, theirPart(await releasedTimetable(tx, conference.id, since)), latest),
    );
  return (mail) => {
    const since = sinceOf(mail);
    if (since === undefined) return {};
    const own = changes.get(since)?.get(mail.personId ?? "");
    return own ? { values: { changes: own } } : NO_LONGER_TRUE;
  };
};

function whileAccepted(wanted: boolean): MailCheck {
  return async (tx, mails, conference) => {
    const findings = new Map<Mail, MailFinding>();
    for (const [id, alike] of groupBy(mails, (mail) => mailFacts.parse(mail.facts).talkId ?? "")) {
      const talk = await tx.submission.findUnique({ where: { id }, select: { state: true, releasedDecision: true } });
      if (!talk || isAccepted(talk) !== wanted) continue;
      const told = await tx.person.findMany({ where: toldOfTalk(conference.id, id), select: { id: true } });
      const values = await talkValues(tx, conference, id);
      for (const mail of alike)
        findings.set(mail, told.some((one) => one.id === mail.personId) ? { values } : NOT_CONCERNED);
    }
    return (mail) => findings.get(mail) ?? NO_LONGER_TRUE;
  };
}

export const checkProgrammeMail = mailChecker<"programme">({
  "programme.mails.scheduled": checkScheduled,
  "programme.mails.talkCancelled": whileAccepted(false),
  "programme.mails.talkRestored": whileAccepted(true),
});
