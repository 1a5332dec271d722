// The kinds of spreadsheet, and which of them a file seems to be.

import { isCamt } from "@/lib/core/bank/camt";
import { isMt940 } from "@/lib/core/bank/mt940";
import { Refusal } from "@/lib/core/errors/refusal";
import { isMessageKey } from "@/lib/core/i18n/translate";
import { type Columns, type Mapping, matchHeaders } from "@/lib/core/sheets/headers";
import { unreadable } from "@/lib/core/sheets/limits";
import { readSheet } from "@/lib/core/sheets/read";
import { inEveryLanguage } from "@/lib/core/sheets/vocabulary";
import { fold } from "@/lib/core/text/clean";
import { COLUMNS as STATEMENT_COLUMNS } from "@/lib/features/registration/schema/statement";
import { bidsImporter } from "./bids";
import { committeeImporter } from "./committee";
import { type Importer, SHEET_KINDS, type SheetKind } from "./importer";
import { programmeImporter } from "./programme/importer";
import { registrationsImporter } from "./registrations";
import { submissionsImporter } from "./submissions";

export type ListKind = SheetKind | "statement";

export const IMPORTERS: Record<SheetKind, Importer<string>> = {
  committee: committeeImporter,
  submissions: submissionsImporter,
  bids: bidsImporter,
  registrations: registrationsImporter,
  programme: programmeImporter,
};

/** The preview's name for a field is a header too, in every language, unless another field goes by it. */
export function withLabels(columns: Columns<string>): Columns<string> {
  const known = new Set(Object.values(columns).flat().map(fold));
  const labelled = Object.entries(columns).map(([field, headers]) => {
    const key = `imports.fields.${field}`;
    const labels = isMessageKey(key) ? inEveryLanguage(key) : [];
    return [field, [...headers, ...labels.filter((label) => !known.has(fold(label)))]];
  });
  return Object.fromEntries(labelled);
}

export const missingIn = (mapping: Mapping<string>, needs: string[][]): string[] =>
  needs.flatMap((group) => (group.some((field) => field in mapping) ? [] : group.slice(0, 1)));

/** The kind that reads most of these headers, if it has all that it needs and reads more than `toBeat`. */
export function likeliestKind(header: string[], toBeat = 0): ListKind | null {
  const candidates = [
    ...SHEET_KINDS.map((kind) => ({ kind, ...IMPORTERS[kind], columns: withLabels(IMPORTERS[kind].columns) })),
    { kind: "statement" as const, columns: STATEMENT_COLUMNS, needs: [["day"], ["amount"]] },
  ];
  let best: { kind: ListKind | null; count: number } = { kind: null, count: toBeat };
  for (const { kind, columns, needs } of candidates) {
    const mapping = matchHeaders<string>(header, columns);
    const count = Object.keys(mapping).length;
    if (count > best.count && missingIn(mapping, needs).length === 0) best = { kind, count };
  }
  return best.kind;
}

/** Null also for what is no spreadsheet. */
export async function kindOfFile(source: Uint8Array | string): Promise<ListKind | null> {
  try {
    return likeliestKind((await readSheet(source, {})).header);
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

const SIGNS = {
  statement: (start: string) => isCamt(start) || isMt940(start),
  manuscripts: (start: string) => /^\s*\\documentclass\b/m.test(start),
  conference: (start: string) => /^\s*(\[\s*)?\{\s*"|^\s*<(\?xml|schedule)\b/.test(start),
};

/** Refuses a file that is no spreadsheet but has its place elsewhere, and says where. */
export function refuseOtherFiles(source: Uint8Array | string): void {
  const bytes = typeof source === "string" ? Buffer.from(source.slice(0, 8192)) : source;
  const start = Buffer.from(bytes.subarray(0, 8192))
    .toString("latin1")
    .replace(/^[^ -~]+|\0/g, "");
  if (start.startsWith("PK\x03\x04")) {
    // The names of an archive's files stand at its end.
    const names = Buffer.from(bytes.subarray(-65_536)).toString("latin1");
    if (/word\/document\.xml|\.(tex|docx)(PK|UT)/.test(names) && !names.includes("xl/workbook"))
      throw unreadable("imports.otherFile.manuscripts");
    return;
  }
  const kind = (["statement", "conference", "manuscripts"] as const).find((one) => SIGNS[one](start));
  if (kind) throw unreadable(`imports.otherFile.${kind}`);
}
