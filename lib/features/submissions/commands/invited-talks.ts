import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { hasPassed, toInstant } from "@/lib/core/time/wall-clock";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Conference, Person, Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { editorName } from "../internal/editor-name";
import { keepVersion } from "../internal/keep-version";
import { notifyAuthors } from "../internal/notices";
import { REQUESTED_TALK } from "../policy/submissions";
import { getCall } from "../queries/call";
import { deleteDrafts, startDraft } from "./drafts";

function speakersDeadline({ finalDeadline, endDate, timeZone }: Conference): Date {
  return finalDeadline && !hasPassed(finalDeadline) ? finalDeadline : toInstant(`${endDate}T23:59`, timeZone);
}

/**
 * The draft of an invited talk by this person, made now unless there is one. With `asks`, they get a mail with its link, and
 * may edit it although the call is closed. Returns its number.
 */
export async function prepareInvitedTalk(tx: Tx, scope: Scope, person: Person, asks: boolean): Promise<number> {
  const { conference } = scope;
  const conferenceId = conference.id;
  const kind = await tx.contributionKind.findFirst({
    where: { conferenceId, format: "invited" },
    orderBy: { position: "asc" },
  });
  if (!kind) throw notPossible("submissions.invited.noKind");
  if (asks && !person.email) throw invalidField("email", "submissions.invited.needsAddress");
  if (asks && conference.status === "draft") throw notPossible("submissions.invited.needsPublic");

  const theirs = { kind: { format: "invited" }, authors: { some: { personId: person.id } } } as const;
  if (await tx.submission.count({ where: { ...theirs, state: "submitted" } }))
    throw notPossible("submissions.invited.hasTalk");
  let draft = await tx.submission.findFirst({ where: { ...theirs, state: "draft", enteredByTeam: true } });
  if (!draft) {
    const { id } = await startDraft(tx, scope, await getCall(conferenceId, tx), { writer: "", forOthers: true });
    const affiliations = person.affiliation ? [person.affiliation] : [];
    const authors = { create: { personId: person.id, position: 0, affiliations, isPresenter: true, isContact: true } };
    draft = await tx.submission.update({ where: { id }, data: { kindId: kind.id, version: 1, authors } });
    await keepVersion(tx, id, { number: 1, stage: "draft", savedBy: editorName(scope) });
  }
  if (asks) {
    await tx.submission.update({ where: { id: draft.id }, data: { extendedUntil: speakersDeadline(conference) } });
    await notifyAuthors(tx, scope, "submissions.mails.abstractWanted", draft, [person]);
    await logChange(tx, scope, "submissions.audit.abstractWanted", { subject: fullName(person) });
  }
  return draft.number;
}

/** Speakers who were asked for an abstract follow the new dates, unless the team gave them a day of their own. */
export async function moveSpeakersDeadlines(tx: Tx, { before, after }: Events["datesChanged"]): Promise<void> {
  const usual = [
    toInstant(`${before.endDate}T23:59`, before.timeZone),
    ...(before.finalDeadline ? [before.finalDeadline] : []),
  ];
  await tx.submission.updateMany({
    where: { conferenceId: after.id, ...REQUESTED_TALK, extendedUntil: { in: usual } },
    data: { extendedUntil: speakersDeadline(after) },
  });
}

/** Takes back the request for an abstract, with its draft and its mail. A draft that another speaker shares stays. */
export function dropInvitedTalk(tx: Tx, personId: string): Promise<void> {
  const anotherSpeaker = { personId: { not: personId }, person: { speakerProfile: { isNot: null } } };
  return deleteDrafts(tx, { ...REQUESTED_TALK, authors: { some: { personId }, none: anotherSpeaker } });
}
