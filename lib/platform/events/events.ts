// How a later feature learns of a change without the earlier one knowing it. lib/workflows/listeners.ts says who listens.

import type { FileContent } from "@/lib/core/bytes/file-content";
import type { MessageKey } from "@/lib/core/i18n/translate";
import type { UserActor } from "@/lib/platform/access/actor";
import type { Scope } from "@/lib/platform/access/scope";
import type { Conference, Mail, Person, Registration, Tx } from "@/lib/platform/db/client";

export type PersonIdentity = Pick<Person, "id" | "givenName" | "familyName" | "email">;

/** What a mail's feature finds when it compares the mail with the present state. */
export type MailFinding =
  /** It is no longer true, or its recipient is no longer concerned. */
  | { outdated: MessageKey }
  /** It may become true again, so it stays in the outbox. */
  | { waits: MessageKey }
  /** It may go, with these as they are now. */
  | { values?: Record<string, string>; submissionId?: string; alsoAbout?: string[] };

type AboutSubmission = { scope: Scope; submissionId: string };

/** A name in "-ing" is announced before the change, and a listener may refuse it by throwing. */
export type Events = {
  /** Also by an import. Not announced for the command line, which is nobody. */
  conferenceCreated: { conference: Conference; creator: UserActor };
  /** Dates move by `days`. Topics and tracks are found again by name, and kinds by `ref`. */
  editionStarted: { fromId: string; toId: string; days: number; keepRoles: boolean };
  /** The days, the deadlines or the time zone may have changed. */
  datesChanged: { before: Conference; after: Conference };
  kindRemoving: { scope: Scope; kindId: string };
  /** Also when the outbox is only shown, so its listeners must not write. */
  mailLeaving: { conference: Conference; mails: Mail[]; report: (mail: Mail, finding: MailFinding) => void };
  /** Outside any transaction, just before the mail is handed to the server. */
  mailAttaching: { mail: Mail; attach: (file: FileContent) => void };
  /** Also when a track has taken its chairs' roles with it. */
  rolesRevoked: { scope: Scope };
  /** A submission that has been sent in has new authors, or has just been sent in or reinstated. */
  authorsAdded: AboutSubmission;
  /** Also of a draft. Someone who was named nowhere else has no record any more, and is not among these. */
  authorsRemoved: AboutSubmission & { personIds: string[] };
  /** A version that is no draft. `isNew` if it is the one that sends the submission in. */
  submissionSaved: AboutSubmission & { isNew: boolean };
  submissionWithdrawn: AboutSubmission;
  submissionReinstated: AboutSubmission;
  /** By a withdrawal, a reinstatement or a corrected decision. */
  acceptanceChanged: AboutSubmission & { isAccepted: boolean };
  decisionReleased: AboutSubmission;
  programmeReleased: { conference: Conference; number: number };
  /** Its status, its sums or what it has booked. */
  registrationChanged: { conference: Conference; registration: Registration; isNew: boolean };
  /** After a merge, the two are different records. */
  personChanged: { before: PersonIdentity; after: PersonIdentity };
  peopleMerging: { keptId: string; duplicateId: string };
  peopleMerged: { scope: Scope; keptId: string };
  personErasing: { conference: Conference; personId: string };
};

export type Listeners = { [Name in keyof Events]: ((tx: Tx, event: Events[Name]) => Promise<void>)[] };

let listeners: Listeners | undefined;

export function setListeners(all: Listeners): void {
  listeners = all;
}

/** Runs the listeners in order, within the transaction of the change. */
export async function announce<Name extends keyof Events>(tx: Tx, name: Name, event: Events[Name]): Promise<void> {
  if (!listeners) throw new Error(`nobody listens to ${name}: this program must import lib/workflows/listeners`);
  for (const listener of listeners[name]) await listener(tx, event);
}
