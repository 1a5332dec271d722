import { found } from "@/lib/core/errors/refusal";
import { db, type Prisma, type RegistrationSettings, type RegistrationStatus, type Tx } from "@/lib/platform/db/client";

export type { RegistrationSettings, RegistrationStatus };

export const STATUSES = ["confirmed", "held", "pending", "offered", "waiting", "expired", "cancelled"] as const;

/** These owe the price of their order, and take places in its extras. */
export const BOOKED: RegistrationStatus[] = ["confirmed", "held", "pending"];
export const SEATED: RegistrationStatus[] = [...BOOKED, "offered"];
export const ACTIVE: RegistrationStatus[] = [...SEATED, "waiting"];

export const whole = { person: true, extras: true, code: true } as const;
export type Row = Prisma.RegistrationGetPayload<{ include: typeof whole }>;

export async function readRow(tx: Tx, conferenceId: string, id: string): Promise<Row> {
  return found(await tx.registration.findUnique({ where: { id, conferenceId }, include: whole }));
}

/** Made with its defaults when first needed. */
export async function readSettings(conferenceId: string, tx: Tx = db()): Promise<RegistrationSettings> {
  const stored = await tx.registrationSettings.findUnique({ where: { conferenceId } });
  if (stored) return stored;
  await tx.registrationSettings.createMany({ data: { conferenceId }, skipDuplicates: true });
  return tx.registrationSettings.findUniqueOrThrow({ where: { conferenceId } });
}

/** Until something has a price, nobody meets a word about money. */
export async function chargesFees(conferenceId: string): Promise<boolean> {
  const some = { gt: 0 };
  const priced: Prisma.RegistrationSettingsWhereInput[] = [
    { companionPrice: some },
    { categories: { some: { OR: [{ price: some }, { earlyPrice: some }, { latePrice: some }] } } },
    { extras: { some: { price: some } } },
    { conference: { registrations: { some: { ledger: { some: {} } } } } },
  ];
  return (await db().registrationSettings.count({ where: { conferenceId, OR: priced } })) > 0;
}
