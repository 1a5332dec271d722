import type { Tx, VersionStage } from "@/lib/platform/db/client";
import { loadContent } from "./load-content";

/** Stores the submission as it now stands as version `number`, unless that is there already. */
export async function keepVersion(
  tx: Tx,
  submissionId: string,
  version: { number: number; stage: VersionStage; savedBy: string; savedAt?: Date },
): Promise<void> {
  if (version.number === 0 || (await tx.submissionVersion.count({ where: { submissionId, number: version.number } })))
    return;
  await tx.submissionVersion.create({
    data: { submissionId, ...version, content: await loadContent(tx, submissionId) },
  });
}
