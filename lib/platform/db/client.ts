import { PrismaPg } from "@prisma/adapter-pg";
import { log } from "@/lib/platform/settings/log";
import { settings } from "@/lib/platform/settings/settings";
import { connectionConfig } from "./connection-config";
import { Prisma, PrismaClient } from "./generated/client";
import { SerialClient } from "./serial-client";

export * from "./generated/client";
export type Tx = Prisma.TransactionClient;

// Next loads this module once per bundle; all of them share one pool.
const shared = globalThis as { plenumDb?: PrismaClient };

const MOST_PREPARED = 500;
const statementNames = new Map<string, string>();

/**
 * Planning a page's joins takes longer than running them, so the web process prepares its queries. Not those whose best plan
 * depends on their values, and not in imports and jobs, whose tables may grow faster than a kept plan is revised.
 */
function statementNameGenerator({ sql, args }: { sql: string; args: unknown[] }): string {
  if (!process.env.PLENUM_PORT || !sql.startsWith("SELECT") || args.length > 30 || sql.includes("LIKE")) return "";
  if (!statementNames.has(sql) && statementNames.size < MOST_PREPARED)
    statementNames.set(sql, `q${statementNames.size}`);
  return statementNames.get(sql) ?? "";
}

export function db(): PrismaClient {
  if (!shared.plenumDb) {
    const onError = (err: Error): void => log().warn({ err }, "database connection lost");
    const pool = {
      ...connectionConfig(settings().DATABASE_URL ?? ""),
      Client: SerialClient,
      max: 10,
      idleTimeoutMillis: 120_000,
      connectionTimeoutMillis: 20_000,
    };
    shared.plenumDb = new PrismaClient({
      adapter: new PrismaPg(pool, {
        schema: settings().PLENUM_SCHEMA,
        onPoolError: onError,
        onConnectionError: onError,
        statementNameGenerator,
      }),
    });
  }
  return shared.plenumDb;
}

export async function closeDb(): Promise<void> {
  await shared.plenumDb?.$disconnect();
  shared.plenumDb = undefined;
}

/** One transaction holds a change, its audit row and the jobs it causes. */
export function transact<T>(work: (tx: Tx) => Promise<T>, timeoutMs = 30_000): Promise<T> {
  return db().$transaction(work, { maxWait: 20_000, timeout: timeoutMs });
}

/** Held until the transaction ends. Other transactions that ask for the same name wait. */
export async function acquireLock(tx: Tx, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof Prisma.PrismaClientKnownRequestError && error.code === "P2002";
}
