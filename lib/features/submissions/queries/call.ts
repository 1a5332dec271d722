import { db, type Tx } from "@/lib/platform/db/client";
import type { Call } from "../schema/input";

const DEFAULTS: Call = {
  instructions: "",
  wordLimit: null,
  graceMinutes: 15,
  paper: "none",
  maxFileMegabytes: 10,
  approvesEdits: false,
  version: 1,
  questions: [],
};

export async function getCall(conferenceId: string, tx: Tx = db()): Promise<Call> {
  const include = { questions: { orderBy: [{ position: "asc" as const }, { id: "asc" as const }] } };
  return (
    (await tx.callSettings.findUnique({
      where: { conferenceId },
      omit: { conferenceId: true, lastNumber: true },
      include,
    })) ?? DEFAULTS
  );
}
