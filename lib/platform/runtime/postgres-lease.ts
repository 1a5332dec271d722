import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "pg";
import { connect } from "@/lib/platform/db/connection";
import { log } from "@/lib/platform/settings/log";
import type { DataFolder } from "./data-folder";
import { PostgresServer } from "./postgres-server";

export type PostgresLease = { url: string; release: () => Promise<void> };

const LEASE_LOCK = "hashtextextended('plenum lease', 0)";

/**
 * Keeps the folder's embedded server running until released. The web server and any number of commands may hold a
 * lease at once, each as a shared lock in the database itself; the last to leave stops the server.
 */
export async function leasePostgres(folder: DataFolder): Promise<PostgresLease> {
  const server = new PostgresServer(folder, await folder.secret("database-password"));
  let holder: Client | undefined;
  let released = false;

  const acquire = (): Promise<string> =>
    folder.exclusively(async () => {
      const url = await server.ensureRunning();
      const client = await connect(url);
      await client.query(`SELECT pg_advisory_lock_shared(${LEASE_LOCK})`);
      client.once("end", () => {
        holder = undefined;
        reviving = revive();
      });
      holder = client;
      return url;
    });

  const revive = async (): Promise<void> => {
    while (!released && !holder) {
      log().warn("the embedded database went away; starting it again");
      await acquire().catch((err: unknown) => {
        log().error({ err }, "the embedded database did not come back");
        return sleep(2000);
      });
    }
  };
  let reviving = Promise.resolve();

  const release = async (): Promise<void> => {
    released = true;
    await reviving;
    await folder.exclusively(async () => {
      const result = await holder?.query<{ alone: boolean }>(`SELECT pg_try_advisory_lock(${LEASE_LOCK}) AS alone`);
      await holder?.end();
      if (result?.rows[0]?.alone) await server.stop();
    });
  };

  return { url: await acquire(), release };
}
