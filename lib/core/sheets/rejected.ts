import type { FileContent } from "@/lib/core/bytes/file-content";
import type { Phrase, Translate } from "@/lib/core/i18n/translate";
import type { Cell } from "./grid";
import { rowName } from "./unread";
import { inEveryLanguage } from "./vocabulary";
import { type ExportColumn, LONGEST_CELL, type SheetFormat, writeSheet } from "./write";

export type RejectedRow = {
  cells: Cell[];
  problems: { column: string; problem: Phrase; row?: number; sheet?: string }[];
};

function firstRow({ problems: [first] }: RejectedRow): string | number {
  if (first?.row === undefined) return "";
  return first.sheet ? rowName({ row: first.row, sheet: first.sheet }) : first.row;
}

/**
 * The rows that were not imported, under their own headers, to correct and import again. Each has its reasons and the number
 * by which the report named it. The "fitting" format is a workbook, unless that would cut a cell short.
 */
export function writeRejected(
  { header, rejected }: { header: string[]; rejected: RejectedRow[] },
  format: SheetFormat | "fitting",
  t: Translate,
): Promise<FileContent> {
  const reasons = ({ problems }: RejectedRow): string =>
    problems.map(({ column, problem }) => `${column && `${column}: `}${t(problem.key, problem.values)}`).join("\n");
  // A file that was itself such a download keeps its row numbers, and loses its old reasons.
  const isRest = header.some((name) => inEveryLanguage("sheets.originalRow").includes(name));
  const outdated = isRest ? inEveryLanguage("imports.problem") : [];
  const columns = header.flatMap((name, at): ExportColumn<RejectedRow>[] =>
    outdated.includes(name) ? [] : [{ header: name, value: ({ cells }) => cells[at] ?? "" }],
  );
  if (!isRest && rejected.some(firstRow)) columns.unshift({ header: t("sheets.originalRow"), value: firstRow });
  const isLong = rejected.some(({ cells }) => cells.some((cell) => String(cell).length > LONGEST_CELL));
  return writeSheet(
    t("sheets.rejectedFile"),
    format === "fitting" ? (isLong ? "csv" : "xlsx") : format,
    [...columns, { header: t("imports.problem"), value: reasons }],
    rejected,
  );
}
