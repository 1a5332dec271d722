// What every exported table is made of.

import type { FileContent } from "@/lib/core/bytes/file-content";
import { type ExportValue, type SheetFormat, writeSheet } from "@/lib/core/sheets/write";
import { toWallClock } from "@/lib/core/time/wall-clock";
import type { Scope } from "@/lib/platform/access/scope";

type Writer = (stem: string, format: SheetFormat) => Promise<FileContent>;
export type Tables = Record<string, (scope: Scope, query: Record<string, string>) => Promise<Writer>>;

export function table<Row>(rows: Row[], columns: Record<string, (row: Row) => ExportValue>): Writer {
  const listed = Object.entries(columns).map(([header, value]) => ({ header, value }));
  return (stem, format) => writeSheet(stem, format, listed, rows);
}

export const yesNo = (value: boolean): string => (value ? "yes" : "no");
export const local = ({ conference }: Scope, at: Date | null): string | null =>
  at && toWallClock(at, conference.timeZone).replace("T", " ");
