import { z } from "zod";
import { type FieldProblems, Refusal } from "@/lib/core/errors/refusal";
import { type Phrase, say, translator } from "@/lib/core/i18n/translate";
import { AUTHOR_ORDERS } from "@/lib/core/sheets/authors";
import { DATE_ORDERS } from "@/lib/core/sheets/dates";
import { MAX_FILE_MEGABYTES } from "@/lib/core/sheets/file-limit";
import { DECIMAL_MARKS } from "@/lib/core/sheets/numbers";
import { describeUnread, rowName } from "@/lib/core/sheets/unread";
import type { TokenScope } from "@/lib/features/accounts/queries/tokens";
import { describeNote } from "@/lib/features/submissions/schema/import-notes";
import { importManuscripts } from "@/lib/workflows/exchange/manuscripts/import";
import { importSheet, type SheetReport } from "@/lib/workflows/exchange/sheets/import";
import { QUESTIONS, SHEET_KINDS, type SheetKind } from "@/lib/workflows/exchange/sheets/importer";
import { type Call, CONFERENCE, type Endpoint } from "../endpoint";

const text = z.string();
const flag = z.boolean().optional();
const dryRun = flag.describe("Reports what would happen, and stores nothing.");
const maxMegabytes = Math.ceil((MAX_FILE_MEGABYTES * 4) / 3) + 1;
const english = (phrase: Phrase): string => say("en", phrase);

const sheetBody = z.object({
  content: z.base64().describe("A CSV, TSV or XLSX file."),
  dryRun,
  skipInvalid: flag.describe("Imports the rows without a problem, even if others have one."),
  sheets: z.array(text).optional().describe("The sheets of a workbook to read."),
  mapping: z.record(text, z.int()).optional().describe("A field's column, counted from 0, or -1 for none."),
  meanings: z
    .array(z.object({ field: text, text, meaning: text }))
    .optional()
    .describe("What a value means: one of the `options` that the reply's `values` give for its field."),
  encoding: text.optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
  authorOrder: z.enum(AUTHOR_ORDERS).optional(),
});

const SHEETS: Record<SheetKind, { needs: TokenScope; summary: string; options?: z.ZodRawShape }> = {
  committee: {
    needs: "reviews:write",
    summary: "Imports committee members from a spreadsheet.",
    options: { committee: text.optional().describe("For rows that name none."), reviewers: flag },
  },
  submissions: {
    needs: "submissions:write",
    summary: "Imports submissions from a spreadsheet. A column of statuses needs `reviews:write` too.",
  },
  bids: { needs: "reviews:write", summary: "Imports bids from a spreadsheet." },
  registrations: { needs: "registrations:write", summary: "Imports registrations from a spreadsheet." },
  programme: {
    needs: "programme:write",
    summary: "Imports a spreadsheet into the draft programme.",
    options: {
      addTalks: flag.describe("Adds unknown talks as accepted. Needs `submissions:write` and `reviews:write`."),
    },
  },
};

const place = { row: z.int(), sheet: text.optional() };
const person = z.object({ givenName: text, familyName: text });
const sheetReply = z.object({
  isStored: z.boolean(),
  isSound: z.boolean().describe("False if anything is missing, open or faulty, also where the good rows were stored."),
  counts: z.object({ add: z.int(), change: z.int(), skip: z.int() }),
  header: z.array(text),
  fields: z.array(text),
  mapping: z.record(text, z.int()),
  sheets: z.array(z.object({ name: text, isRead: z.boolean() })),
  guessedEncoding: text.nullable(),
  looksLike: text.nullable().describe("Another kind of list, which fits the headers better."),
  missing: z.array(text).describe("Fields that need a column."),
  questions: z.array(text).describe("Fields of the body that must be given, since the file can be read both ways."),
  unread: z.array(text).describe("The sheets, rows and columns that are not imported."),
  values: z.array(
    z.object({
      field: text,
      options: z.array(z.object({ value: text, label: text })),
      readings: z.array(z.object({ text, count: z.int(), meaning: text.nullable() })),
    }),
  ),
  problems: z.array(z.object({ ...place, column: text, detail: text })),
  lines: z.array(
    z.object({
      ...{ ...place, label: text, outcome: z.enum(["add", "change", "skip"]), people: z.array(person) },
      ...{ changed: z.array(text), kept: z.array(text), notes: z.array(text) },
    }),
  ),
});

const notImported = (fields: FieldProblems): Refusal => new Refusal("invalid", { key: "api.notImported" }, fields);

function faultsOf({ missing, questions, problems }: SheetReport): FieldProblems {
  return Object.fromEntries([
    ...missing.map((field) => [`mapping.${field}`, { key: "imports.missing", values: { field } }]),
    ...questions.map((question) => [question, { key: QUESTIONS[question] }]),
    ...problems.map(({ column, problem, ...at }) => [`row ${rowName(at)}${column && `, ${column}`}`, problem]),
  ]);
}

async function answerSheet(as: SheetKind, { enter, input, alsoNeeds }: Call): Promise<z.input<typeof sheetReply>> {
  if (input.addTalks) for (const scope of ["submissions:write", "reviews:write"] as const) alsoNeeds(scope);
  const source = Buffer.from(String(input.content), "base64");
  const report = await importSheet(await enter(), source, { ...input, as }, (mapping) => {
    // Statuses are decisions.
    if (as === "submissions" && "status" in mapping) alsoNeeds("reviews:write");
  });
  if (!report.isStored && !input.dryRun) throw notImported(faultsOf(report));
  return {
    ...report,
    mapping: report.mapping as Record<string, number>,
    unread: report.unread.map(describeUnread).map(english),
    values: report.values.map(({ options, ...list }) => ({
      ...list,
      options: options.map(({ value, label }) => ({
        value,
        label: typeof label === "string" ? label : english(label),
      })),
    })),
    problems: report.problems.map(({ problem, ...at }) => ({ ...at, detail: english(problem) })),
    lines: report.lines.map(({ people = [], changed = [], kept = [], notes = [], ...line }) => ({
      ...{ ...line, people, changed, kept },
      notes: notes.map(english),
    })),
  };
}

const manuscriptsBody = z.object({
  files: z
    .array(z.object({ name: text.min(1).max(500), content: z.base64(), modifiedAt: z.iso.datetime().optional() }))
    .describe("The .tex, .docx and ZIP files, with the .bib files and pictures that they use."),
  dryRun,
});

const manuscriptsReply = z.object({
  isStored: z.boolean(),
  counts: z.object({ add: z.int(), skip: z.int(), fail: z.int() }),
  files: z.array(
    z.object({
      ...{ name: text, outcome: z.enum(["add", "skip", "fail"]), reason: text.nullable() },
      ...{ number: z.int().nullable(), title: text.nullable(), notes: z.array(text) },
      authors: z.array(person.extend({ email: text.nullish(), affiliations: z.array(text) })),
    }),
  ),
});

async function answerManuscripts({ enter, input }: Call): Promise<z.input<typeof manuscriptsReply>> {
  const { files: sent, dryRun } = manuscriptsBody.parse(input);
  const given = sent.map(({ name, content, modifiedAt }) => ({
    path: name,
    read: () => new Uint8Array(Buffer.from(content, "base64")),
    modifiedAt: modifiedAt ? Date.parse(modifiedAt) : undefined,
  }));
  const { files, counts, isSound } = await importManuscripts(await enter(), given, { dryRun });
  const failed = files.flatMap(({ path, outcome, reason }) => (outcome === "fail" && reason ? [[path, reason]] : []));
  if (!isSound && !dryRun) throw notImported(Object.fromEntries(failed));
  return {
    ...{ counts, isStored: !dryRun },
    files: files.map(({ path, outcome, reason, number, paper, authors, notes }) => ({
      ...{ name: path, outcome, authors, reason: reason ? english(reason) : null },
      ...{ number: number ?? null, title: paper?.title ?? null },
      notes: notes.map((note) => describeNote(note, translator("en"))),
    })),
  };
}

export const IMPORTS: Endpoint[] = [
  ...SHEET_KINDS.map((kind): Endpoint => {
    const { options = {}, ...about } = SHEETS[kind];
    return {
      id: `import${kind.charAt(0).toUpperCase()}${kind.slice(1)}`,
      method: "POST",
      path: `${CONFERENCE}/imports/${kind}`,
      ...{ ...about, maxMegabytes },
      body: sheetBody.extend(options),
      reply: sheetReply,
      answer: (call) => answerSheet(kind, call),
    };
  }),
  {
    id: "importManuscripts",
    method: "POST",
    path: `${CONFERENCE}/imports/manuscripts`,
    summary: "Makes a submission from each .tex, .docx or ZIP file.",
    needs: "submissions:write",
    body: manuscriptsBody,
    maxMegabytes,
    reply: manuscriptsReply,
    answer: answerManuscripts,
  },
];
