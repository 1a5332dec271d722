import type { Actor } from "@/lib/access/actor";
import type { Conference, Tx } from "@/lib/db/client";
import type { RegistrationSettings } from "./rows";

/** One conference's seats, ledger and invoice numbers, locked for a transaction. See ./turn.ts. */
export type Books = { tx: Tx; actor: Actor; conference: Conference; settings: RegistrationSettings };
