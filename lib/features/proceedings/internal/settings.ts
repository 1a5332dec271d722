import { db, type Tx } from "@/lib/platform/db/client";
import { DEFAULT_SETTINGS, type Settings } from "../schema/settings";

/** For a caller that passes on only what its actor may see. */
export async function readBookSettings(conferenceId: string, tx: Tx = db()): Promise<Settings> {
  const row = await tx.bookSettings.findUnique({ where: { conferenceId }, omit: { conferenceId: true } });
  return (row as Settings | null) ?? DEFAULT_SETTINGS;
}
