import pg from "pg";

/**
 * Prisma sends the parts of a large `createMany`, and relations that it does not join, all at once, also within a
 * transaction, which has one connection. pg deprecates queueing queries on a connection, so here each waits for the last.
 */
export class SerialClient extends pg.Client {
  private last: Promise<unknown> = Promise.resolve();

  // `never` fits each of pg's overloads.
  override query(...args: unknown[]): never {
    const send = (): never => Reflect.apply(super.query, this, args) as never;
    // The pool passes a callback, and lends the connection to that one query.
    if (typeof args.at(-1) === "function") return send();
    const result = this.last.then(send);
    this.last = result.catch(() => undefined);
    return result as never;
  }
}
