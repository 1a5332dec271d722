import type { FileContent } from "@/lib/core/bytes/file-content";
import type { Phrase, Translate } from "@/lib/core/i18n/translate";
import type { Cell } from "./grid";
import { type ExportColumn, type SheetFormat, writeSheet } from "./write";

export type RejectedRow = { cells: Cell[]; problems: { column: string; problem: Phrase }[] };

/** The rows that were not imported, under their own headers and each with its reasons, to correct and import again. */
export function writeRejected(
  { header, rejected }: { header: string[]; rejected: RejectedRow[] },
  format: SheetFormat,
  t: Translate,
): Promise<FileContent> {
  const reasons = ({ problems }: RejectedRow): string =>
    problems.map(({ column, problem }) => `${column && `${column}: `}${t(problem.key, problem.values)}`).join("\n");
  const columns = header.map(
    (name, at): ExportColumn<RejectedRow> => ({ header: name, value: ({ cells }) => cells[at] ?? "" }),
  );
  return writeSheet(
    t("sheets.rejectedFile"),
    format,
    [...columns, { header: t("imports.problem"), value: reasons }],
    rejected,
  );
}
