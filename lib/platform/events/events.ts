// How a later feature learns of a change without the earlier one knowing it. lib/workflows/listeners.ts says who listens.

import type { UserActor } from "@/lib/platform/access/actor";
import type { Conference, Person, Tx } from "@/lib/platform/db/client";

export type PersonIdentity = Pick<Person, "id" | "givenName" | "familyName" | "email">;

/** A name in "-ing" is announced before the change, and a listener may refuse it by throwing. */
export type Events = {
  /** Also by an import. Not announced for the command line, which is nobody. */
  conferenceCreated: { conference: Conference; creator: UserActor };
  /** Dates move by `days`. Topics and tracks are found again by name, and kinds by `ref`. */
  editionStarted: { fromId: string; toId: string; days: number; keepRoles: boolean };
  kindRemoving: { kindId: string };
  /** After a merge, the two are different records. */
  personChanged: { before: PersonIdentity; after: PersonIdentity };
  peopleMerging: { keptId: string; duplicateId: string };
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
