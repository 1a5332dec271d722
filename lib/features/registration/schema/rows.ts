import type { Actor } from "@/lib/platform/access/actor";
import type {
  Conference,
  PaymentMethod,
  PriceTier,
  Prisma,
  RegistrationQuestion,
  RegistrationSettings,
  RegistrationStatus,
  TaxTreatment,
  Tx,
} from "@/lib/platform/db/client";

/** One conference's seats, ledger and invoice numbers, locked for a transaction.  */
export type LockedRegistrations = {
  tx: Tx;
  actor: Actor;
  conference: Conference;
  settings: RegistrationSettings;
  /** Gathers the invoices and credit notes that are issued, for a change that asks first. */
  issued?: IssuedDocument[];
};

export type IssuedDocument = {
  total: number;
  buyer: string;
  isSocial: boolean;
  /** For a credit note, its invoice's number. */
  corrects: string | null;
  /** What is left to pay of an invoice. */
  due: number;
  isFirst: boolean;
};

export type Question = Omit<RegistrationQuestion, "conferenceId" | "position">;

export type { PaymentMethod, PriceTier, RegistrationSettings, RegistrationStatus, TaxTreatment };

export const STATUSES = [
  "confirmed",
  "held",
  "pending",
  "offered",
  "waiting",
  "applied",
  "expired",
  "cancelled",
] as const;

/** These owe the price of their order, and take places in its extras. */
export const BOOKED: RegistrationStatus[] = ["confirmed", "held", "pending"];
export const SEATED: RegistrationStatus[] = [...BOOKED, "offered"];
export const ACTIVE: RegistrationStatus[] = [...SEATED, "waiting", "applied"];

export const registrationInclude = { person: true, contact: true, extras: true, code: true } as const;
export type RegistrationRow = Prisma.RegistrationGetPayload<{ include: typeof registrationInclude }>;

export const groupInclude = { payer: true } as const;
export type GroupRow = Prisma.RegistrationGroupGetPayload<{ include: typeof groupInclude }>;

/** What is paid and invoiced together: one registration, or a group with its members in the order of registering. */
export type Billing = { group: null; rows: [RegistrationRow] } | { group: GroupRow; rows: RegistrationRow[] };

/** Selects those who have such a registration, or get the mail about one. */
export const concernedWith = (registration: Prisma.RegistrationWhereInput): Prisma.PersonWhereInput => ({
  OR: [{ registration }, { contactFor: { some: { ...registration, person: { email: null } } } }],
});
