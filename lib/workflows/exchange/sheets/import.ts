import { parseInput } from "@/lib/core/errors/parse";
import { invalidField } from "@/lib/core/errors/refusal";
import type { Mapping } from "@/lib/core/sheets/headers";
import { unreadable } from "@/lib/core/sheets/limits";
import { readSheet, type Sheet } from "@/lib/core/sheets/read";
import type { RejectedRow } from "@/lib/core/sheets/rejected";
import type { ValueList } from "@/lib/core/sheets/vocabulary";
import { mayManageSubmissions } from "@/lib/features/submissions/policy/submissions";
import { assertAllowed } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import { logChange } from "@/lib/platform/audit/log";
import { acquireLock } from "@/lib/platform/db/client";
import { runOrRollBack } from "../shared/dry-run";
import { type Account, type Line, type RowProblem, takeRows } from "./accounting";
import { choicesInput, type Outcome, type Question, SHEET_KINDS, type SheetKind } from "./importer";
import { IMPORTERS, kindOfFile, type ListKind, likeliestKind, missingIn, refuseOtherFiles, withLabels } from "./kinds";

export type SheetReport = Omit<Sheet<string>, "rows"> & {
  fields: string[];
  /** The names of fields that only this conference has. */
  labels: Record<string, string>;
  notations: Question[];
  /** Fields that must have a column and have none. */
  missing: string[];
  /** Another kind of list, which fits the headers clearly better. */
  looksLike: ListKind | null;
  questions: Question[];
  values: ValueList[];
  problems: RowProblem[];
  /** The rows that have those problems. */
  rejected: RejectedRow[];
  lines: Line[];
  counts: Record<Outcome, number>;
  /** Nothing is missing, open or faulty. */
  isSound: boolean;
  isStored: boolean;
};

export function importableKinds(scope: Scope): SheetKind[] {
  return SHEET_KINDS.filter((kind) => IMPORTERS[kind].allowed(scope).ok);
}

function fillDown({ rows, mapping }: Sheet<string>, field: string): void {
  const at = mapping[field];
  if (at === undefined) return;
  for (const [index, row] of rows.entries()) {
    const above = rows[index - 1];
    if (row.values[field] !== "" || above?.sheet !== row.sheet) continue;
    row.values[field] = above.values[field] ?? "";
    row.cells[at] = above.cells[at] ?? "";
  }
}

/** Stores everything, or with `skipInvalid` the rows without a problem, or nothing. Sends no mail. */
export async function importSheet(
  scope: Scope,
  source: Uint8Array | string,
  input: unknown,
  checkColumns?: (mapping: Mapping<string>) => void,
): Promise<SheetReport> {
  assertAllowed(mayManageSubmissions(scope));
  const choices = parseInput(choicesInput, input);
  const importer = IMPORTERS[choices.as];
  assertAllowed(importer.allowed(scope));
  const own = (await importer.ownColumns?.(scope)) ?? {};
  const columns = { ...withLabels(importer.columns), ...own };
  const fields = Object.keys(columns);
  if (Object.keys(choices.mapping).some((field) => !fields.includes(field)))
    throw invalidField("mapping", "errors.oneOf", { options: fields.join(", ") });
  refuseOtherFiles(source);
  const sheet = await readSheet(source, columns, choices);
  checkColumns?.(sheet.mapping);
  const { rows, ...reading } = sheet;
  if (rows.length > importer.maxRows) throw unreadable("sheets.tooManyRows", { max: importer.maxRows });
  for (const field of importer.fillsDown ?? []) fillDown(sheet, field);
  const missing = missingIn(sheet.mapping, importer.needs);
  // Among columns of another kind, a row of values may have been taken for the headers.
  const likeliest =
    missing.length > 0
      ? (likeliestKind(sheet.header) ?? (await kindOfFile(source)))
      : likeliestKind(sheet.header, Object.keys(sheet.mapping).length + 1);
  const looksLike = likeliest === choices.as ? null : likeliest;

  const pass = (known: Account["faulty"]): Promise<SheetReport & Pick<Account, "faulty">> =>
    runOrRollBack(
      async (tx) => {
        await acquireLock(tx, `import ${scope.conference.id}`);
        const reader = missing.length === 0 ? await importer.open({ tx, scope, choices }, sheet) : null;
        const questions = reader?.questions ?? [];
        const isOpen = !reader || questions.length > 0;
        const { lines, faulty, values, unread }: Account = isOpen
          ? { lines: [], faulty: known, values: [], unread: [] }
          : await takeRows(sheet, reader, choices.meanings, known);
        const counts = { add: 0, change: 0, skip: 0 };
        for (const { outcome } of lines) counts[outcome]++;
        const isComplete = !isOpen && faulty.size === known.size;
        if (isComplete) await reader.save();
        if (isComplete && counts.add + counts.change > 0)
          await logChange(tx, scope, `imports.audit.${choices.as}`, { detail: counts });
        const rejected = rows.filter((row) => faulty.has(row));
        return {
          ...{ ...reading, fields, missing, looksLike, questions, values, lines, counts, faulty },
          labels: Object.fromEntries(Object.entries(own).map(([field, [label = field]]) => [field, label])),
          notations: importer.notations ?? [],
          unread: [...reading.unread, ...unread],
          problems: rejected.flatMap((row) => faulty.get(row) ?? []),
          rejected: rejected.map((row) => ({ cells: row.cells, problems: faulty.get(row) ?? [] })),
          isSound: !isOpen && faulty.size === 0,
          isStored: isComplete && !choices.dryRun,
        };
      },
      ({ isStored }) => isStored,
    );

  // A faulty row may have left traces, so the others are imported by a new pass that never sees it.
  for (let known: Account["faulty"] = new Map(); ; ) {
    const { faulty, ...report } = await pass(known);
    if (!choices.skipInvalid || faulty.size === known.size) return report;
    known = faulty;
  }
}
