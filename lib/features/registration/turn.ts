// Everything that touches a conference's seats or money takes turns, under one lock in the database.

import { fullName } from "@/lib/core/text/names";
import { type AuditAction, record } from "@/lib/platform/audit/record";
import { type Tx, takeTurn, transact } from "@/lib/platform/db/client";
import type { Books } from "./books";
import { type Row, readRow, readSettings } from "./rows";
import { offerFreeSeats, releaseLapsed } from "./seats";

export type Party = Pick<Books, "actor" | "conference">;

const TIMEOUT_MS = 120_000;
const queues = new Map<string, Promise<unknown>>();

/** Only takes the lock. For an import, which frees no seat and must send no mail. */
export async function openBooks(tx: Tx, { actor, conference }: Party): Promise<Books> {
  await takeTurn(tx, `registration ${conference.id}`);
  return { tx, actor, conference, settings: await readSettings(conference.id, tx) };
}

/** Within a transaction that is already open. Before the work, holds lapse; after it, free seats are offered. */
export async function withBooksIn<T>(tx: Tx, party: Party, work: (books: Books) => Promise<T>): Promise<T> {
  const books = await openBooks(tx, party);
  await releaseLapsed(books);
  const result = await work(books);
  await offerFreeSeats(books);
  return result;
}

/** A rush queues here first, so that it does not fill the pool with connections that only wait for the lock. */
export async function withBooks<T>(party: Party, work: (books: Books) => Promise<T>): Promise<T> {
  const { id } = party.conference;
  const turn = (queues.get(id) ?? Promise.resolve()).then(() =>
    transact((tx) => withBooksIn(tx, party, work), TIMEOUT_MS),
  );
  const over = turn.catch(() => undefined);
  queues.set(id, over);
  await over;
  if (queues.get(id) === over) queues.delete(id);
  return turn;
}

/** One logged change to one registration. */
export function withRow<T>(
  party: Party,
  id: string,
  action: AuditAction,
  work: (books: Books, row: Row) => Promise<T>,
): Promise<T> {
  return withBooks(party, async (books) => {
    const row = await readRow(books.tx, party.conference.id, id);
    await record(books.tx, party, action, { subject: fullName(row.person) });
    return work(books, row);
  });
}
