// What every kind of spreadsheet import is made of.
import { z } from "zod";
import { checkbox, line, orNull, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, Refusal } from "@/lib/core/errors/refusal";
import type { MessageKey, Phrase } from "@/lib/core/i18n/translate";
import { DATE_ORDERS } from "@/lib/core/sheets/dates";
import type { Cell } from "@/lib/core/sheets/grid";
import type { Columns } from "@/lib/core/sheets/headers";
import { DECIMAL_MARKS } from "@/lib/core/sheets/numbers";
import { type PersonField, readPerson } from "@/lib/core/sheets/people";
import type { SheetRow } from "@/lib/core/sheets/read";
import { fold } from "@/lib/core/text/clean";
import type { ImportedPerson } from "@/lib/features/people/commands/people-index";
import { personInput } from "@/lib/features/submissions/schema/imported";
import type { Permission } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Tx } from "@/lib/platform/db/client";

export const SHEET_KINDS = ["committee", "submissions", "bids", "registrations"] as const;
export type SheetKind = (typeof SHEET_KINDS)[number];

export const choicesInput = z.object({
  as: z.enum(SHEET_KINDS),
  mapping: z.record(z.string(), wholeNumber(-1, 1000)).default({}),
  encoding: line(),
  dateOrder: orNull(z.enum(DATE_ORDERS)),
  decimalMark: orNull(z.enum(DECIMAL_MARKS)),
  committee: line(),
  reviewers: checkbox,
  dryRun: checkbox,
});
export type Choices = z.output<typeof choicesInput>;

export type Outcome = "add" | "change" | "skip";
export type Line = {
  row: number;
  label: string;
  outcome: Outcome;
  /** The fields that take the file's value. */
  changed?: string[];
  /** The fields in which the file differs, and is not followed. */
  kept?: string[];
  note?: Phrase;
};
export type Finding = Omit<Line, "row">;
export type Question = "dateOrder" | "decimalMark";
export type RowProblem = { row: number; field: string; problem: Phrase };

export class Findings {
  readonly lines: Line[] = [];
  readonly problems: RowProblem[] = [];
  readonly questions: Question[] = [];

  /** Notes what becomes of each row. A refusal is that row's problem, and the other rows are still checked. */
  async each<Field extends string>(
    rows: SheetRow<Field>[],
    handle: (values: Record<Field, Cell>) => Finding | Promise<Finding>,
  ): Promise<void> {
    for (const { number: row, values } of rows) {
      try {
        this.lines.push({ row, ...(await handle(values)) });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const fields = Object.entries(error.fields);
        if (fields.length === 0) fields.push(["", error.reason]);
        this.problems.push(...fields.map(([field, problem]) => ({ row, field, problem })));
      }
    }
  }
}

export type Run = { tx: Tx; scope: Scope; choices: Choices; findings: Findings };

export type Importer<Field extends string> = {
  columns: Columns<Field>;
  /** One field of each group must have a column. */
  needs: Field[][];
  maxRows: number;
  allowed(scope: Scope): Permission;
  write(run: Run, rows: SheetRow<Field>[]): Promise<void>;
};

export function personIn(values: Record<PersonField, Cell>): ImportedPerson {
  const person = readPerson(values);
  if (person.country === undefined) throw unknownValue("country", values.country);
  return parseInput(personInput, person);
}

export function unknownValue(field: string, cell: Cell, options?: readonly string[]): Refusal {
  const value = String(cell).slice(0, 80);
  return options
    ? invalidField(field, "imports.problems.notAmong", { value, options: options.join(", ") })
    : invalidField(field, "imports.problems.unknown", { value });
}

export const differing = (fields: Record<string, boolean>): string[] =>
  Object.keys(fields).filter((name) => fields[name]);

/** Of a row that is already there. `reasons` has, for each field that must stay as it is, why. */
export function compared(label: string, different: string[], reasons: Record<string, MessageKey | null>): Finding {
  const kept = different.filter((field) => reasons[field]);
  const changed = different.filter((field) => !reasons[field]);
  const key = reasons[kept[0] ?? ""];
  return { label, outcome: changed.length > 0 ? "change" : "skip", changed, kept, ...(key && { note: { key } }) };
}

export const isYes = (cell: Cell): boolean => /^(yes|y|si|true|x|1|✔|✓)$/.test(fold(String(cell)));

export function splitList(cell: Cell): string[] {
  return String(cell)
    .split(/[;\n]/)
    .map((item) => item.trim())
    .filter(Boolean);
}
