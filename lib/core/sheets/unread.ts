// The parts of a spreadsheet that are not imported, named as its owner sees them.

import type { Phrase } from "@/lib/core/i18n/translate";
import type { GridRow } from "./grid";

export type Unread =
  /** `count` is of a sheet's rows, or of a column's filled cells. "cells" are those that an importer had no use for. */
  | { what: "sheet" | "column" | "cells"; name: string; count: number }
  | { what: "title" | "total" | "header"; name: string; row: string };

export const rowName = ({ row, sheet }: { row: number; sheet?: string }): string =>
  sheet ? `${row} (${sheet})` : String(row);

const letters = (at: number): string =>
  (at < 26 ? "" : letters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));

/** Its header, or else its letter. */
export const columnName = (header: string[], at: number): string => header[at] || letters(at);

export function unreadColumns(header: string[], rows: GridRow[], read: (number | undefined)[]): Unread[] {
  return header.flatMap((name, at): Unread[] => {
    if (read.includes(at)) return [];
    const count = rows.filter(({ cells }) => (cells[at] ?? "") !== "").length;
    return name || count > 0 ? [{ what: "column", name: columnName(header, at), count }] : [];
  });
}

export function describeUnread({ what, name, ...values }: Unread): Phrase {
  return { key: `sheets.unread.${what}`, values: { ...values, name: name.replace(/\s+/g, " ").slice(0, 120) } };
}
