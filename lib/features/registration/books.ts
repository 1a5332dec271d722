import type { Actor } from "@/lib/platform/access/actor";
import type { Conference, Tx } from "@/lib/platform/db/client";
import type { RegistrationSettings } from "./rows";

/** One conference's seats, ledger and invoice numbers, locked for a transaction. See ./turn.ts. */
export type Books = { tx: Tx; actor: Actor; conference: Conference; settings: RegistrationSettings };
