// Every running Plenum holds a shared lock in its database, so that a restore can tell, on whatever machine it runs.

import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { connect, withConnection } from "@/lib/platform/db/connection";

const LOCK = "hashtextextended('plenum in use', 0)";
const RETRY_MS = 1000;

/** Waits for a restore that is under way. The lock is taken again if the database restarts. Returns what releases it. */
export async function markInUse(url: string): Promise<() => Promise<void>> {
  let [session, isReleased]: [pg.Client | undefined, boolean] = [undefined, false];
  const hold = async (): Promise<void> => {
    const client = await connect(url);
    if (isReleased) return client.end();
    session = client;
    client.once("end", regain);
    await client.query(`SELECT pg_advisory_lock_shared(${LOCK})`);
  };
  async function regain(): Promise<void> {
    session = undefined;
    while (!isReleased && !session) {
      await sleep(RETRY_MS, undefined, { ref: false });
      if (!isReleased) await hold().catch(() => undefined);
    }
  }
  await hold();
  return async () => {
    isReleased = true;
    await session?.end();
  };
}

/** Runs while no other Plenum uses the database, and keeps any from starting. */
export function whileUnused<T>(url: string, work: () => Promise<T>): Promise<T> {
  return withConnection(url, async (client) => {
    const { rowCount } = await client.query(`SELECT WHERE pg_try_advisory_lock(${LOCK})`);
    if (!rowCount) throw new Error("a Plenum server or command is using this database; stop it first");
    return work();
  });
}
