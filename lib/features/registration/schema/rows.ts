import type { Actor } from "@/lib/platform/access/actor";
import type {
  Conference,
  Prisma,
  RegistrationQuestion,
  RegistrationSettings,
  RegistrationStatus,
  Tx,
} from "@/lib/platform/db/client";

/** One conference's seats, ledger and invoice numbers, locked for a transaction.  */
export type LockedRegistrations = { tx: Tx; actor: Actor; conference: Conference; settings: RegistrationSettings };

export type Question = Omit<RegistrationQuestion, "conferenceId" | "position">;

export type { RegistrationSettings, RegistrationStatus };

export const STATUSES = ["confirmed", "held", "pending", "offered", "waiting", "expired", "cancelled"] as const;

/** These owe the price of their order, and take places in its extras. */
export const BOOKED: RegistrationStatus[] = ["confirmed", "held", "pending"];
export const SEATED: RegistrationStatus[] = [...BOOKED, "offered"];
export const ACTIVE: RegistrationStatus[] = [...SEATED, "waiting"];

export const registrationInclude = { person: true, extras: true, code: true } as const;
export type RegistrationRow = Prisma.RegistrationGetPayload<{ include: typeof registrationInclude }>;
