import type { MessageKey } from "@/lib/core/i18n/translate";
import type { Prisma } from "@/lib/platform/db/client";

export type PersonTableRule = {
  label: MessageKey;
  /** When a merge meets the same row on both people: drop the duplicate's, or refuse the merge. */
  onDuplicate: "drop" | "refuse";
  /** Whether the person may read every column, and so gets the whole row with their data. */
  download: boolean;
  /** When the account is deleted: delete the row, keep it, or keep it and the person's name with it. */
  erase: "delete" | "keep" | "keepNamed";
};

export const ownRows = (label: MessageKey): PersonTableRule => ({
  label,
  onDuplicate: "drop",
  download: true,
  erase: "delete",
});

export type PersonTables = Partial<Record<Prisma.ModelName, PersonTableRule>>;
