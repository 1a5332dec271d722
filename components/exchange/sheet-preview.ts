// A spreadsheet's report as its page shows it: in words, and with only the first of its lines and problems.

import type { Translate } from "@/lib/core/i18n/translate";
import { type RejectedRow, writeRejected } from "@/lib/core/sheets/rejected";
import { columnName, describeUnread, rowName } from "@/lib/core/sheets/unread";
import { listAsRead } from "@/lib/core/text/names";
import type { Line } from "@/lib/workflows/exchange/sheets/accounting";
import type { SheetReport } from "@/lib/workflows/exchange/sheets/import";
import { type Outcome, QUESTIONS } from "@/lib/workflows/exchange/sheets/importer";
import { fieldLabel, type WordedValues, wordValues } from "./worded";

type Kept = "header" | "mapping" | "sheets" | "guessedEncoding" | "notations" | "counts" | "isSound" | "isStored";
export type SheetPreview = Pick<SheetReport, Kept> & {
  lines: { row: string; label: string; people: string; outcome: Outcome; remark: string }[];
  fields: { name: string; label: string }[];
  values: WordedValues[];
  unread: string[];
  questions: string[];
  /** Which kind of list the file seems to be, if not the chosen one. */
  hint: string;
  problems: { row: string; column: string; text: string }[];
  problemCount: number;
  /** The rows with problems, as a file in Base64. */
  rejected: { count: number; name: string; mediaType: string; content: string } | null;
};

const SHOWN = 200;

/** Rows that need a second look come first. */
const rank = ({ outcome, notes }: Line): number =>
  notes?.length ? 0 : outcome === "change" ? 1 : outcome === "add" ? 2 : 3;

export async function rejectedFile(
  report: { header: string[]; rejected: RejectedRow[] },
  t: Translate,
): Promise<SheetPreview["rejected"]> {
  if (report.rejected.length === 0) return null;
  const { name, mediaType, content } = await writeRejected(report, "fitting", t);
  return { count: report.rejected.length, name, mediaType, content: Buffer.from(content).toString("base64") };
}

function hintOf({ looksLike }: SheetReport, t: Translate): string {
  if (looksLike === "statement") return t("imports.otherFile.statement");
  return looksLike ? t("imports.looksLike", { kind: t(`imports.kinds.${looksLike}`) }) : "";
}

export async function previewSheet(report: SheetReport, t: Translate): Promise<SheetPreview> {
  const { header, mapping, sheets, guessedEncoding, notations, counts, isSound, isStored } = report;
  const labelOf = (field: string): string => report.labels[field] ?? fieldLabel(field, t);
  const wordLine = ({
    label,
    outcome,
    people = [],
    changed = [],
    kept = [],
    notes = [],
    ...place
  }: Line): SheetPreview["lines"][number] => {
    const remarks = [
      changed.length > 0 && t("imports.changes", { fields: changed.map(labelOf).join(", ") }),
      kept.length > 0 && t("imports.keeps", { fields: kept.map(labelOf).join(", ") }),
      ...notes.map(({ key, values }) => t(key, values)),
    ];
    return {
      row: rowName(place),
      label,
      outcome,
      people: listAsRead(people),
      remark: remarks.filter(Boolean).join(" "),
    };
  };
  const lines = report.lines.toSorted((a, b) => rank(a) - rank(b));
  return {
    ...{ mapping, sheets, guessedEncoding, notations, counts, isSound, isStored },
    header: header.map((_, at) => columnName(header, at)),
    fields: report.fields.map((name) => ({ name, label: labelOf(name) })),
    values: wordValues(report.values, t),
    unread: report.unread.map(describeUnread).map(({ key, values }) => t(key, values)),
    questions: [
      ...report.missing.map((field) => t("imports.missing", { field: labelOf(field) })),
      ...report.questions.map((one) => t(QUESTIONS[one])),
    ],
    hint: hintOf(report, t),
    problemCount: report.problems.length,
    problems: report.problems
      .slice(0, SHOWN)
      .map(({ problem, column, ...place }) => ({ row: rowName(place), column, text: t(problem.key, problem.values) })),
    // No row with a note is hidden, since the note may be all that tells of its being left out.
    lines: lines.filter((line, at) => at < SHOWN || rank(line) === 0).map(wordLine),
    rejected: await rejectedFile(report, t),
  };
}
