import { orNotFound } from "@/lib/core/errors/refusal";
import { db, type Prisma, type RegistrationSettings, type Tx } from "@/lib/platform/db/client";
import { type RegistrationRow, registrationInclude } from "../schema/rows";

export async function readRegistrationRow(tx: Tx, conferenceId: string, id: string): Promise<RegistrationRow> {
  return orNotFound(await tx.registration.findUnique({ where: { id, conferenceId }, include: registrationInclude }));
}

/** Made with its defaults when first needed. */
export async function readRegistrationSettings(conferenceId: string, tx: Tx = db()): Promise<RegistrationSettings> {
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
