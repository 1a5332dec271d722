import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import type { Phrase } from "@/lib/core/i18n/translate";
import type { Mapping } from "@/lib/core/sheets/headers";
import { unreadable } from "@/lib/core/sheets/limits";
import { readSheet } from "@/lib/core/sheets/read";
import { mayManageSubmissions } from "@/lib/features/submissions/policy/submissions";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock } from "@/lib/platform/db/client";
import { runOrRollBack } from "../shared/dry-run";
import { bidsImporter } from "./bids";
import { committeeImporter } from "./committee";
import {
  choicesInput,
  Findings,
  type Importer,
  type Line,
  type Outcome,
  type Question,
  SHEET_KINDS,
  type SheetKind,
} from "./importer";
import { registrationsImporter } from "./registrations";
import { submissionsImporter } from "./submissions";

const IMPORTERS: Record<SheetKind, Importer<string>> = {
  committee: committeeImporter,
  submissions: submissionsImporter,
  bids: bidsImporter,
  registrations: registrationsImporter,
};

export type SheetReport = {
  header: string[];
  fields: string[];
  mapping: Mapping<string>;
  /** The headers of columns that are not read. */
  unused: string[];
  guessedEncoding: string | null;
  /** Fields that must have a column and have none. */
  missing: string[];
  questions: Question[];
  problems: { row: number; column: string; problem: Phrase }[];
  lines: Line[];
  counts: Record<Outcome, number>;
  isSound: boolean;
};

export function importableKinds(scope: Scope): SheetKind[] {
  return SHEET_KINDS.filter((kind) => IMPORTERS[kind].allowed(scope).ok);
}

/** Stores everything, or nothing if the report is not sound or `dryRun` is set. Sends no mail. */
export async function importSheet(scope: Scope, source: Uint8Array | string, input: unknown): Promise<SheetReport> {
  assertAllowed(mayManageSubmissions(scope));
  const choices = parseInput(choicesInput, input);
  const importer = IMPORTERS[choices.as];
  assertAllowed(importer.allowed(scope));
  const fields = Object.keys(importer.columns);
  if (Object.keys(choices.mapping).some((field) => !fields.includes(field)))
    throw invalidField("mapping", "errors.oneOf", { options: fields.join(", ") });
  const { header, mapping, guessedEncoding, rows } = await readSheet(source, importer.columns, choices);
  if (rows.length > importer.maxRows) throw unreadable("sheets.tooManyRows", { max: importer.maxRows });
  const missing = importer.needs.flatMap((group) => (group.some((field) => field in mapping) ? [] : group.slice(0, 1)));
  const columnOf = (path: string): string => {
    const field = path.split(".")[0] ?? "";
    return header[mapping[field] ?? (field.endsWith("Name") ? (mapping.authors ?? mapping.name) : -1) ?? -1] ?? "";
  };

  return runOrRollBack(
    async (tx): Promise<SheetReport> => {
      await acquireLock(tx, `import ${scope.conference.id}`);
      const findings = new Findings();
      if (missing.length === 0) await importer.write({ tx, scope, choices, findings }, rows);
      const { lines, questions, problems } = findings;
      const counts = { add: 0, change: 0, skip: 0 };
      for (const { outcome } of lines) counts[outcome]++;
      if (counts.add + counts.change > 0) await logChange(tx, scope, `imports.audit.${choices.as}`, { detail: counts });
      return {
        ...{ header, fields, mapping, guessedEncoding, missing, questions, lines, counts },
        unused: header.filter((name, at) => name && !Object.values(mapping).includes(at)),
        problems: problems.map(({ row, field, problem }) => ({ row, column: columnOf(field), problem })),
        isSound: missing.length + questions.length + problems.length === 0,
      };
    },
    ({ isSound }) => isSound && !choices.dryRun,
  );
}
