import type { WorkingCopy } from "@/lib/platform/db/client";

/** No editor window can have this name. */
export const OUTSIDE = "(outside)";

export const wasChangedOutside = (copy: WorkingCopy): boolean => copy.writer === OUTSIDE;

/** False for a copy that exists only to count outside changes. */
export const wasEditedHere = (copy: WorkingCopy | null): boolean =>
  copy !== null && !(wasChangedOutside(copy) && !copy.savedBy);
