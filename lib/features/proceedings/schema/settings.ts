import type { Translate } from "@/lib/core/i18n/translate";
import type { BookSettings } from "@/lib/platform/db/client";
import type { Licence } from "./input";

const NEEDED = ["doiPrefix", "depositorName", "depositorEmail", "publisher"] as const;

/** The names of the settings that a deposit still lacks, as one phrase; empty if none. */
export function missingForDeposit(settings: Settings, t: Translate): string {
  return NEEDED.filter((name) => !settings[name])
    .map((name) => t(`proceedings.imprint.${name}`))
    .join(", ");
}

export type Settings = Omit<BookSettings, "conferenceId" | "licence"> & { licence: Licence };

export const DEFAULT_SETTINGS: Settings = {
  size: "cm17x24",
  design: "classic",
  order: "author",
  papers: "none",
  printAddresses: false,
  pageLimit: 3,
  parts: [],
  omitted: ["keywords", "participants"],
  subtitle: "",
  publisher: "",
  isbn: "",
  licence: "authors",
  imprintNote: "",
  doiPrefix: "",
  depositorName: "",
  depositorEmail: null,
  coverId: null,
  mapId: null,
  version: 1,
};
