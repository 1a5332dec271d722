import { withConnection } from "@/lib/platform/db/connection";
import { JOB_TABLE } from "@/lib/platform/jobs/pending-jobs";

/** All rows of all tables, with the counters, jobs, constraints and triggers. */
export function contentsOf(url: string) {
  return withConnection(url, async (client) => {
    const all = async (from) =>
      (await client.query(`SELECT to_jsonb(t)::text AS row FROM ${from} t ORDER BY 1`)).rows.map(({ row }) => row);
    const contents = {
      counters: await all("(SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = 'public')"),
      jobs: await all(`(SELECT payload, run_at, key, max_attempts FROM ${JOB_TABLE})`),
      constraints: await all(
        "(SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace)",
      ),
      triggers: await all("(SELECT tgname, tgenabled FROM pg_trigger WHERE NOT tgisinternal)"),
    };
    const { rows } = await client.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
    for (const { tablename } of rows)
      if (tablename !== "_prisma_migrations") contents[tablename] = await all(`"${tablename}"`);
    return contents;
  });
}
