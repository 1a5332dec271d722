import { PrismaPg } from "@prisma/adapter-pg";
import { log } from "@/lib/settings/log";
import { settings } from "@/lib/settings/settings";
import { Prisma, PrismaClient } from "./generated/client";

export * from "./generated/client";
export type Tx = Prisma.TransactionClient;

// Next loads this module once per bundle; all of them share one pool.
const shared = globalThis as { plenumDb?: PrismaClient };

export function db(): PrismaClient {
  if (!shared.plenumDb) {
    const onError = (err: Error): void => log().warn({ err }, "database connection lost");
    const pool = {
      connectionString: settings().DATABASE_URL,
      max: 10,
      connectionTimeoutMillis: 20_000,
      // The adapter sends instants without an offset, so the session must read them as UTC.
      options: "-c TimeZone=UTC",
    };
    shared.plenumDb = new PrismaClient({
      adapter: new PrismaPg(pool, { onPoolError: onError, onConnectionError: onError }),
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

/** Makes transactions that name the same thing take turns. */
export async function takeTurn(tx: Tx, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof Prisma.PrismaClientKnownRequestError && error.code === "P2002";
}
