// What changes elsewhere do to the programme.

import { addDays } from "@/lib/core/time/wall-clock";
import { queueMailToAll } from "@/lib/features/mail/commands/compose";
import type { Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { absoluteUrl } from "@/lib/platform/settings/settings";
import { talkValues, toldOfTalk } from "../internal/notices";
import { storedAbsences } from "../schema/input";

/** The chairs know of their own decision, so that is news only for a talk that has a slot. */
export async function tellTeamOfAcceptance(
  tx: Tx,
  { scope, submissionId, isAccepted }: Events["acceptanceChanged"],
): Promise<void> {
  const { conference } = scope;
  const { state, slot } = await tx.submission.findUniqueOrThrow({
    where: { id: submissionId },
    select: { state: true, slot: true },
  });
  if (!slot && state !== "withdrawn") return;
  const people = await tx.person.findMany({
    where: { ...toldOfTalk(conference.id, submissionId), id: { notIn: scope.personIds } },
  });
  const values = {
    ...(await talkValues(tx, conference, submissionId)),
    link: absoluteUrl(`/c/${conference.slug}/programme`),
  };
  const template = isAccepted ? "programme.mails.talkRestored" : "programme.mails.talkCancelled";
  await queueMailToAll(tx, { template, conference, values, facts: { talkId: submissionId } }, people);
}

/** Within `editProgramme`. Clock times stay. */
export async function shiftItems(tx: Tx, conferenceId: string, days: number): Promise<void> {
  await tx.$executeRaw`UPDATE "ProgrammeItem" SET "date" = to_char("date"::date + ${days}::int, 'YYYY-MM-DD')
    WHERE "conferenceId" = ${conferenceId}`;
}

export async function shiftAvailability(tx: Tx, conferenceId: string, days: number): Promise<void> {
  for (const { personId, absences } of await tx.availability.findMany({ where: { person: { conferenceId } } })) {
    const moved = storedAbsences.parse(absences).map((absence) => ({ ...absence, date: addDays(absence.date, days) }));
    await tx.availability.update({ where: { personId }, data: { absences: moved } });
  }
}
