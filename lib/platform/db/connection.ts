import pg from "pg";
import { connectionConfig } from "./connection-config";

/** A single connection, for work that holds a session lock. */
export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client({ ...connectionConfig(url), connectionTimeoutMillis: 10_000 });
  // A lost connection also fails the next query and emits "end"; unheard, this event would end the process.
  client.on("error", () => {});
  await client.connect();
  return client;
}

export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

/** For a library that would otherwise connect in its own way. */
export function openPool(url: string, options: pg.PoolConfig = {}): pg.Pool {
  // A lost connection also fails its query; unheard, these events would end the process.
  return new pg.Pool({ ...connectionConfig(url), ...options })
    .on("error", () => {})
    .on("connect", (client) => client.on("error", () => {}));
}

export function databaseAt(serverUrl: string, name: string): string {
  const url = new URL(serverUrl);
  url.pathname = `/${name}`;
  return url.href;
}

/**
 * Does the work unless another process is at it, and says whether it did. Nobody ever waits for this lock. `isHeld` turns false
 * if the connection, and with it the lock, is lost.
 */
export function unlessBusy(
  url: string,
  name: string,
  work: (isHeld: () => boolean) => Promise<void>,
): Promise<boolean> {
  return withConnection(url, async (client) => {
    if (!(await client.query("SELECT WHERE pg_try_advisory_lock(hashtextextended($1, 0))", [name])).rowCount)
      return false;
    let isHeld = true;
    client.once("end", () => {
      isHeld = false;
    });
    try {
      await work(() => isHeld);
    } finally {
      // Closing the connection would free it too, but only a moment later.
      if (isHeld) await client.query("SELECT pg_advisory_unlock_all()");
    }
    return true;
  });
}
