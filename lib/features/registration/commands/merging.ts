import { Refusal } from "@/lib/core/errors/refusal";
import type { Tx } from "@/lib/platform/db/client";
import type { Events } from "@/lib/platform/events/events";
import { deleteFiles } from "@/lib/platform/files/store";
import { planRegistrationMerge } from "../queries/merging";

/** The one that goes has no seat, and its ledger and invoices add up to nothing, so no sum changes by taking them over. */
export async function mergeRegistrations(tx: Tx, { keptId, duplicateId }: Events["peopleMerging"]): Promise<void> {
  const plan = await planRegistrationMerge(tx, [keptId, duplicateId]);
  if (!plan) return;
  const { stays, goes, obstacle } = plan;
  if (obstacle) throw new Refusal("conflict", obstacle);
  // Lets this transaction past the trigger that keeps ledger and invoices as written.
  await tx.$executeRaw`SELECT set_config('plenum.merging', ${goes.id}, true)`;
  const move = { where: { registrationId: goes.id }, data: { registrationId: stays.id } };
  await tx.ledgerEntry.updateMany(move);
  await tx.invoice.updateMany(move);
  await tx.cardPayment.updateMany(move);
  const { proofFileId } = await tx.registration.delete({ where: { id: goes.id } });
  await deleteFiles(tx, [proofFileId]);
}
