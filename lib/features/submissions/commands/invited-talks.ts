import { invalidField, notPossible } from "@/lib/core/errors/refusal";
import { fullName } from "@/lib/core/text/names";
import { hasPassed, toInstant } from "@/lib/core/time/wall-clock";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import type { Person, Tx } from "@/lib/platform/db/client";
import { editorName } from "../internal/editor-name";
import { keepVersion } from "../internal/keep-version";
import { notifyAuthors } from "../internal/notices";
import { getCall } from "../queries/call";
import { startDraft } from "./drafts";

/**
 * The draft of an invited talk by this person, made now unless there is one. With `asks`, they get a mail with its link, and
 * may edit it although the call is closed. Returns its number.
 */
export async function prepareInvitedTalk(tx: Tx, scope: Scope, person: Person, asks: boolean): Promise<number> {
  const { conference } = scope;
  const { id: conferenceId, timeZone, finalDeadline, endDate } = conference;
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
    const extendedUntil =
      finalDeadline && !hasPassed(finalDeadline) ? finalDeadline : toInstant(`${endDate}T23:59`, timeZone);
    await tx.submission.update({ where: { id: draft.id }, data: { extendedUntil } });
    await notifyAuthors(tx, scope, "submissions.mails.abstractWanted", draft, [person]);
    await logChange(tx, scope, "submissions.audit.abstractWanted", { subject: fullName(person) });
  }
  return draft.number;
}
