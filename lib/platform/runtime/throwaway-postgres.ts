import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DataFolder } from "./data-folder";
import { leasePostgres, type PostgresLease } from "./postgres-lease";

/** A real server whose data is deleted on release. */
export async function startThrowawayPostgres(): Promise<PostgresLease> {
  const folder = new DataFolder(mkdtempSync(join(tmpdir(), "plenum-")));
  const lease = await leasePostgres(folder);
  return {
    url: lease.url,
    release: async () => {
      await lease.release();
      rmSync(folder.root, { recursive: true, force: true });
    },
  };
}
