// The one writer of exported tables.

import type { Cell as WorkbookCell } from "write-excel-file/node";
import type { FileContent } from "@/lib/core/bytes/file-content";
import { cleanCharacters } from "@/lib/core/text/clean";

export const SHEET_FORMATS = ["xlsx", "csv"] as const;
export type SheetFormat = (typeof SHEET_FORMATS)[number];

export type ExportValue = string | number | null;

/** Headers are fixed words, the same in every language, so that scripts and imports can rely on them. */
export type ExportColumn<Row> = { header: string; value: (row: Row) => ExportValue; decimals?: number };

export const LONGEST_CELL = 32_767;

/** Excel runs what starts like a formula, even in quotes, unless an apostrophe comes first. Our reader removes it. */
function csvCell(value: ExportValue, decimals?: number): string {
  if (typeof value === "number") return decimals === undefined ? String(value) : value.toFixed(decimals);
  const text = cleanCharacters(value ?? "").replace(/^\s*(?=[=+\-@])/, "'");
  return /[",;\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function workbookCell(value: ExportValue, decimals?: number): WorkbookCell {
  if (typeof value === "number") return { type: Number, value, format: decimals ? (0).toFixed(decimals) : undefined };
  return value ? { type: String, value: cleanCharacters(value).slice(0, LONGEST_CELL), format: "@" } : null;
}

export async function writeSheet<Row>(
  stem: string,
  format: SheetFormat,
  columns: ExportColumn<Row>[],
  rows: Row[],
): Promise<FileContent> {
  const name = `${stem}.${format}`;
  const table = <Written>(write: (value: ExportValue, decimals?: number) => Written): Written[][] => [
    columns.map(({ header }) => write(header)),
    ...rows.map((row) => columns.map(({ value, decimals }) => write(value(row), decimals))),
  ];
  if (format === "csv") {
    // Without the byte-order mark, Excel would not read it as UTF-8.
    const text = `\ufeff${table(csvCell)
      .map((cells) => `${cells.join(",")}\r\n`)
      .join("")}`;
    return { name, mediaType: "text/csv; charset=utf-8", content: new TextEncoder().encode(text) };
  }
  const { default: writeWorkbookFile } = await import("write-excel-file/node");
  const layout = { stickyRowsCount: 1, columns: columns.map(() => ({ width: 20 })) };
  return {
    name,
    mediaType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    content: await writeWorkbookFile(table(workbookCell), layout).toBuffer(),
  };
}
