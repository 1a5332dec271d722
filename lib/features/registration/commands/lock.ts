// Everything that touches a conference's seats or money does so under one lock in the database.

import { fullName } from "@/lib/core/text/names";
import { type AuditAction, logChange } from "@/lib/platform/audit/log";
import { acquireLock, type Tx, transact } from "@/lib/platform/db/client";
import { readRegistrationRow, readRegistrationSettings } from "../queries/rows";
import type { LockedRegistrations, RegistrationRow } from "../schema/rows";
import { offerFreeSeats, releaseLapsed } from "./seats";

export type ActorInConference = Pick<LockedRegistrations, "actor" | "conference">;

const TIMEOUT_MS = 120_000;
const queues = new Map<string, Promise<unknown>>();

/** Only takes the lock. For an import, which frees no seat and must send no mail. */
export async function lockRegistrations(
  tx: Tx,
  { actor, conference }: ActorInConference,
): Promise<LockedRegistrations> {
  await acquireLock(tx, `registration ${conference.id}`);
  return { tx, actor, conference, settings: await readRegistrationSettings(conference.id, tx) };
}

/** Within a transaction that is already open. Before the work, holds lapse; after it, free seats are offered. */
export async function withRegistrationLockIn<T>(
  tx: Tx,
  party: ActorInConference,
  work: (locked: LockedRegistrations) => Promise<T>,
): Promise<T> {
  const locked = await lockRegistrations(tx, party);
  await releaseLapsed(locked);
  const result = await work(locked);
  await offerFreeSeats(locked);
  return result;
}

/** A rush queues here first, so that it does not fill the pool with connections that only wait for the lock. */
export async function withRegistrationLock<T>(
  party: ActorInConference,
  work: (locked: LockedRegistrations) => Promise<T>,
): Promise<T> {
  const { id } = party.conference;
  const result = (queues.get(id) ?? Promise.resolve()).then(() =>
    transact((tx) => withRegistrationLockIn(tx, party, work), TIMEOUT_MS),
  );
  const over = result.catch(() => undefined);
  queues.set(id, over);
  await over;
  if (queues.get(id) === over) queues.delete(id);
  return result;
}

/** One logged change to one registration. */
export function withLockedRegistration<T>(
  party: ActorInConference,
  id: string,
  action: AuditAction,
  work: (locked: LockedRegistrations, row: RegistrationRow) => Promise<T>,
): Promise<T> {
  return withRegistrationLock(party, async (locked) => {
    const row = await readRegistrationRow(locked.tx, party.conference.id, id);
    await logChange(locked.tx, party, action, { subject: fullName(row.person) });
    return work(locked, row);
  });
}
