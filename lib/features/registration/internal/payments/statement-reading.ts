// A bank's statement, as lines of money that came in.

import { z } from "zod";
import type { BankFile } from "@/lib/core/bank/read";
import { readBankFile } from "@/lib/core/bank/read";
import { checkbox, orNull, wholeNumber } from "@/lib/core/errors/fields";
import { invalidField } from "@/lib/core/errors/refusal";
import type { Phrase } from "@/lib/core/i18n/translate";
import { decimalsOf, MAX_AMOUNT, parseAmount } from "@/lib/core/money/money";
import { namesCurrency, otherCurrency } from "@/lib/core/sheets/currency";
import { DATE_ORDERS, dateOrderOf, readDay } from "@/lib/core/sheets/dates";
import { checkSize } from "@/lib/core/sheets/limits";
import { DECIMAL_MARKS, decimalMarkOf, readDecimal } from "@/lib/core/sheets/numbers";
import { readSheet, type Sheet } from "@/lib/core/sheets/read";
import type { RejectedRow } from "@/lib/core/sheets/rejected";
import { cleanLine, fold } from "@/lib/core/text/clean";
import { COLUMNS, STATEMENT_FIELDS, type StatementField } from "@/lib/features/registration/schema/statement";

const DEBIT = /^(debit|dr|d|dbit|debe|debito|cargo|soll|s|af)$/;

export const statementInput = z.object({
  file: z.instanceof(File).optional(),
  pasted: z.string().default(""),
  encoding: orNull(z.string()),
  dateOrder: orNull(z.enum(DATE_ORDERS)),
  decimalMark: orNull(z.enum(DECIMAL_MARKS)),
  mapping: z.partialRecord(z.enum(STATEMENT_FIELDS), wholeNumber(-1, 1000)).default({}),
  sheet: orNull(z.string()),
  notify: checkbox,
  /** By `row` and its number: the reference that the organizer chose, or nothing to leave the line out. */
  chosen: z.record(z.string(), z.string().trim().toUpperCase().max(300)).default({}),
});

export type StatementLine = {
  row: number;
  day: string;
  amount: number;
  text: string /** All of its cells. */;
  everything: string;
};

export type Statement = Omit<Sheet<StatementField>, "rows"> & {
  /** Null for a spreadsheet. The banks' own formats leave nothing to choose. */
  format: BankFile["format"] | null;
  /** What the organizer must settle before any line can be read. */
  questions: Phrase[];
  lines: StatementLine[];
  problems: { row: number; column: string; problem: Phrase }[];
  rejected: RejectedRow[];
  outgoing: number;
  /** The numbers of the rows that bring no money in. */
  outgoingRows: number[];
};

const BANK_FIELDS = ["day", "amount", "currency", "payer", "text"] as const;

function asSheet({ entries, guessedEncoding }: BankFile): Sheet<StatementField> {
  return {
    ...{ guessedEncoding, sheets: [], unread: [] },
    header: ["Date", "Amount", "Currency", "Payer", "Description"],
    mapping: Object.fromEntries(BANK_FIELDS.map((field, at) => [field, at])),
    rows: entries.map((entry, at) => ({
      number: at + 1,
      sheet: "",
      cells: BANK_FIELDS.map((field) => entry[field]),
      values: { ...entry, direction: "" },
    })),
  };
}

export async function readStatement(given: z.output<typeof statementInput>, currency: string): Promise<Statement> {
  checkSize(given.file?.size ?? 0);
  if (given.file?.size && given.pasted.trim()) throw invalidField("pasted", "sheets.fileAndPasted");
  const source = given.file?.size ? new Uint8Array(await given.file.arrayBuffer()) : given.pasted;
  if (source.length === 0) throw invalidField("file", "errors.chooseFile");
  const bank = readBankFile(source, given.encoding ?? undefined);
  const { rows, ...sheet } = bank
    ? asSheet(bank)
    : await readSheet(source, COLUMNS, {
        mapping: given.mapping,
        sheets: given.sheet ? [given.sheet] : [],
        encoding: given.encoding ?? undefined,
      });
  const order = bank ? "dayFirst" : (given.dateOrder ?? dateOrderOf(rows.map(({ values }) => values.day)));
  const mark = bank
    ? "point"
    : (given.decimalMark ??
      decimalMarkOf(
        rows.map(({ values }) => values.amount),
        decimalsOf(currency),
      ));
  const statement: Statement = {
    ...sheet,
    format: bank?.format ?? null,
    questions: [],
    lines: [],
    problems: [],
    rejected: [],
    outgoing: 0,
    outgoingRows: [],
  };
  if (sheet.mapping.day === undefined || sheet.mapping.amount === undefined)
    statement.questions.push({ key: "registration.statement.askColumns" });
  if (!order) statement.questions.push({ key: "sheets.askDateOrder" });
  if (!mark) statement.questions.push({ key: "sheets.askDecimalMark" });
  if (!order || !mark || statement.questions.length > 0) return statement;

  const ofColumn = otherCurrency(sheet.header[sheet.mapping.amount ?? -1] ?? "", currency, true);
  for (const { number: row, values, cells } of rows) {
    const report = (field: StatementField, key: Phrase["key"]): void => {
      const column = sheet.header[sheet.mapping[field] ?? 0] ?? "";
      const problem = {
        key,
        values: { value: String(field === "amount" && ofColumn ? column : values[field]).slice(0, 60) },
      };
      statement.problems.push({ row, column, problem });
      statement.rejected.push({ cells, problems: [{ column, problem, row }] });
    };
    const day = readDay(values.day, order);
    const amount = values.amount === "" ? 0 : parseAmount(readDecimal(values.amount, mark) ?? "", currency);
    const caveat = bank?.entries[row - 1]?.caveat;
    if (caveat === "reversal" || (caveat && (amount ?? 0) > 0)) report("text", `registration.statement.${caveat}`);
    else if (amount === null || amount > MAX_AMOUNT) report("amount", "registration.statement.badAmount");
    else if (amount <= 0 || DEBIT.test(fold(String(values.direction))))
      statement.outgoing = statement.outgoingRows.push(row);
    else if (!day) report("day", "registration.statement.badDay");
    else if (!namesCurrency(values.currency, currency)) report("currency", "registration.statement.badCurrency");
    else if (ofColumn ?? otherCurrency(values.amount, currency)) report("amount", "registration.statement.badCurrency");
    else {
      const text = cleanLine([values.payer, values.text].filter(Boolean).join(" · ")).slice(0, 300);
      statement.lines.push({ row, day, amount, text, everything: cells.join(" ") });
    }
  }
  return statement;
}

export const REFERENCE_LENGTH = 8;
