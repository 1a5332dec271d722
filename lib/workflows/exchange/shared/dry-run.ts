import { type Tx, transact } from "@/lib/platform/db/client";

const TIMEOUT_MS = 600_000;

/** Does the work for real and undoes it unless it is to be kept, so that a preview cannot differ from the import. */
export async function runOrRollBack<Result>(
  work: (tx: Tx) => Promise<Result>,
  isKept: (result: Result) => boolean,
): Promise<Result> {
  const undone: Result[] = [];
  try {
    return await transact(async (tx) => {
      const result = await work(tx);
      if (isKept(result)) return result;
      undone.push(result);
      throw new Error("rolled back");
    }, TIMEOUT_MS);
  } catch (error) {
    const [result] = undone;
    if (result === undefined) throw error;
    return result;
  }
}
