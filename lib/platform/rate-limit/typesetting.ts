// Typesetting on request is the dearest thing that a visitor can ask for.

import { contentHash } from "@/lib/core/text/content-hash";
import { settings } from "@/lib/platform/settings/settings";
import { addToCounter } from "./counters";

/** For each web process: those being set, and those that wait for a typesetter. */
export const MOST_AT_ONCE = 16;

export class TooBusy extends Error {
  constructor(
    readonly status: 429 | 503,
    readonly seconds: number,
  ) {
    super("too many PDFs have been asked for");
  }
}

// Next loads this module once per bundle.
const shared = globalThis as { plenumTypesetting?: number };

/** `asker` is an account, or without one a network address. */
export async function limitTypesetting<Result>(asker: string, work: () => Promise<Result>): Promise<Result> {
  const limit = settings().PLENUM_PDF_RATE;
  if (limit > 0) {
    const { count, seconds } = await addToCounter(`pdf ${contentHash(asker)}`, 1, 60);
    if (count > limit) throw new TooBusy(429, Math.ceil(seconds));
  }
  const underWay = shared.plenumTypesetting ?? 0;
  if (underWay >= MOST_AT_ONCE) throw new TooBusy(503, 5);
  shared.plenumTypesetting = underWay + 1;
  try {
    return await work();
  } finally {
    shared.plenumTypesetting = (shared.plenumTypesetting ?? 1) - 1;
  }
}
