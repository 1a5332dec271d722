import { orNotFound } from "@/lib/core/errors/refusal";
import { db, type Prisma, type RegistrationSettings, type Tx } from "@/lib/platform/db/client";
import { alone } from "../schema/billing";
import type { Billing, GroupRow } from "../schema/rows";
import { groupInclude, type RegistrationRow, registrationInclude } from "../schema/rows";

export async function readRegistrationRow(tx: Tx, conferenceId: string, id: string): Promise<RegistrationRow> {
  return orNotFound(await tx.registration.findUnique({ where: { id, conferenceId }, include: registrationInclude }));
}

export const inGroupOrder = [{ createdAt: "asc" as const }, { id: "asc" as const }];

export async function readGroup(tx: Tx, conferenceId: string, id: string): Promise<Billing & { group: GroupRow }> {
  const group = orNotFound(
    await tx.registrationGroup.findUnique({ where: { id, conferenceId }, include: groupInclude }),
  );
  const rows = await tx.registration.findMany({
    where: { groupId: id },
    include: registrationInclude,
    orderBy: inGroupOrder,
  });
  return { group, rows };
}

export async function billingOf(tx: Tx, row: RegistrationRow): Promise<Billing> {
  return row.groupId ? readGroup(tx, row.conferenceId, row.groupId) : alone(row);
}

/** By the id of a group or of a registration, which is then `named`. */
export async function readBilling(
  tx: Tx,
  conferenceId: string,
  id: string,
): Promise<{ billing: Billing; named: RegistrationRow | null }> {
  const named = await tx.registration.findUnique({ where: { id, conferenceId }, include: registrationInclude });
  return { named, billing: await (named ? billingOf(tx, named) : readGroup(tx, conferenceId, id)) };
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
