// What every kind of spreadsheet import is made of.
import { z } from "zod";
import { checkbox, line, orNull, wholeNumber } from "@/lib/core/errors/fields";
import { parseInput } from "@/lib/core/errors/parse";
import { invalidField, type Refusal } from "@/lib/core/errors/refusal";
import type { MessageKey, Phrase } from "@/lib/core/i18n/translate";
import { AUTHOR_ORDERS } from "@/lib/core/sheets/authors";
import { DATE_ORDERS } from "@/lib/core/sheets/dates";
import type { Cell } from "@/lib/core/sheets/grid";
import type { Columns } from "@/lib/core/sheets/headers";
import { DECIMAL_MARKS } from "@/lib/core/sheets/numbers";
import { type PersonField, readPerson } from "@/lib/core/sheets/people";
import type { Sheet, SheetRow } from "@/lib/core/sheets/read";
import { meaningsInput, type Vocabulary } from "@/lib/core/sheets/vocabulary";
import { fold } from "@/lib/core/text/clean";
import { fullName, type Named } from "@/lib/core/text/names";
import type { ImportedPerson } from "@/lib/features/people/commands/people-index";
import { personInput } from "@/lib/features/submissions/schema/imported";
import type { Permission } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";
import type { Tx } from "@/lib/platform/db/client";

export const SHEET_KINDS = ["committee", "submissions", "bids", "registrations", "programme"] as const;
export type SheetKind = (typeof SHEET_KINDS)[number];

export const choicesInput = z.object({
  as: z.enum(SHEET_KINDS),
  mapping: z.record(z.string(), wholeNumber(-1, 1000)).default({}),
  sheets: z.array(z.string()).max(200).default([]),
  meanings: meaningsInput,
  encoding: line(),
  dateOrder: orNull(z.enum(DATE_ORDERS)),
  decimalMark: orNull(z.enum(DECIMAL_MARKS)),
  authorOrder: orNull(z.enum(AUTHOR_ORDERS)),
  committee: line(),
  reviewers: checkbox,
  addTalks: checkbox,
  /** Imports the rows that have no problem, even if others have. */
  skipInvalid: checkbox,
  dryRun: checkbox,
});
export type Choices = z.output<typeof choicesInput>;

export type Outcome = "add" | "change" | "skip";
export type Finding = {
  label: string;
  outcome: Outcome;
  /** The people of the row, as their names were read. */
  people?: Named[];
  /** The fields that take the file's value. */
  changed?: string[];
  /** The fields in which the file differs, and is not followed. */
  kept?: string[];
  notes?: Phrase[];
};
export const QUESTIONS = {
  dateOrder: "sheets.askDateOrder",
  decimalMark: "sheets.askDecimalMark",
  authorOrder: "sheets.askAuthorOrder",
} as const;
export type Question = keyof typeof QUESTIONS;

export type Run = { tx: Tx; scope: Scope; choices: Choices };

/** An importer is handed the rows one by one, and so cannot pass over any. */
export type RowReader<Field extends string> = {
  /** While there are any, no row is taken. */
  questions?: Question[];
  /** `take` gets these fields as the values of their options, or empty. */
  vocabularies?: Partial<Record<Field, Vocabulary>>;
  /** Rows of one group are imported together or not at all. */
  groupOf?(row: SheetRow<Field>): unknown;
  /** A refusal is the row's problem. A filled cell that it never looks at is reported as unread. */
  take(values: Record<Field, Cell>, row: SheetRow<Field>): Finding | Promise<Finding>;
  save(): Promise<void>;
};

export type Importer<Field extends string> = {
  columns: Columns<Field>;
  /** Those that only this conference has. */
  ownColumns?(scope: Scope): Promise<Columns<string>>;
  /** One field of each group must have a column. */
  needs: Field[][];
  /** An empty cell of these stands for the one above it, as with merged cells. */
  fillsDown?: Field[];
  /** What the user can be asked about how values are written. */
  notations?: Question[];
  maxRows: number;
  allowed(scope: Scope): Permission;
  open(run: Run, sheet: Sheet<Field>): Promise<RowReader<Field>>;
};

export const columnOf = <Field extends string>({ rows }: Sheet<Field>, field: Field): Cell[] =>
  rows.map(({ values }) => values[field]);

export function personIn(values: Record<PersonField, Cell>): ImportedPerson {
  const person = readPerson(values);
  if (person.country === undefined) throw unknownValue("country", values.country);
  return parseInput(personInput, person);
}

/** For someone whom the roster keeps apart from the owner of the address that the row gives. */
export function sharedAddressNote(listed: ImportedPerson, known: ImportedPerson): Phrase[] {
  const { email } = listed;
  return email && !known.email
    ? [{ key: "imports.kept.sharedAddress", values: { email, name: fullName(listed) } }]
    : [];
}

export function unknownValue(field: string, cell: Cell, options?: readonly string[]): Refusal {
  const value = String(cell).slice(0, 80);
  return options
    ? invalidField(field, "imports.problems.notAmong", { value, options: options.join(", ") })
    : invalidField(field, "imports.problems.unknown", { value });
}

export const differing = (fields: Record<string, boolean>): string[] =>
  Object.keys(fields).filter((name) => fields[name]);

export const skipped = (label: string, key: MessageKey): Finding => ({ label, outcome: "skip", notes: [{ key }] });

export const withNotes = (finding: Finding, notes: Phrase[]): Finding => ({
  ...finding,
  notes: [...(finding.notes ?? []), ...notes],
});

/** Of a row that is already there. `reasons` has, for each field that must stay as it is, why. */
export function compared(label: string, different: string[], reasons: Record<string, MessageKey | null>): Finding {
  const kept = different.filter((field) => reasons[field]);
  const changed = different.filter((field) => !reasons[field]);
  const notes = [...new Set(kept.flatMap((field) => reasons[field] ?? []))].map((key) => ({ key }));
  return { label, outcome: changed.length > 0 ? "change" : "skip", changed, kept, notes };
}

export const isYes = (cell: Cell): boolean => /^(yes|y|si|true|x|1|✔|✓)$/.test(fold(String(cell)));

export function splitList(cell: Cell): string[] {
  return String(cell)
    .split(/[;\n]/)
    .map((item) => item.trim())
    .filter(Boolean);
}
