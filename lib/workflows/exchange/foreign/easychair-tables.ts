// EasyChair's tables are told apart by their headers, so files and sheets may have any name.

import type { DateOrder } from "@/lib/core/sheets/dates";
import { readDelimited } from "@/lib/core/sheets/delimited";
import { decodeSheet } from "@/lib/core/sheets/encoding";
import type { GridRow } from "@/lib/core/sheets/grid";
import { readWorkbook } from "@/lib/core/sheets/workbook";
import { fold } from "@/lib/core/text/clean";
import { resolveDates, rowOf, type TableRow } from "./easychair-cells";

/** The headers that mark each table; the first table that fits is taken. */
const MARKS = {
  submissions: ["#", "title"],
  authors: ["submission #", "last name"],
  reviews: ["submission #", "text"],
  committee: ["#", "last name", "role"],
  bids: ["member #", "submission #", "bid"],
  paperTopics: ["submission #", "topic"],
  memberTopics: ["member #", "topic"],
  topics: ["topic"],
  tracks: ["#", "name"],
  assignments: ["member #", "submission #"],
};
export type TableName = keyof typeof MARKS;
export type Tables = { rows: Partial<Record<TableName, TableRow[]>>; unread: string[]; guessed: string[] };
export type SourceFile = { name: string; content: Uint8Array };
/** What the user says of tables that can be read in several ways. */
export type Reading = { encoding?: string; dateOrder?: DateOrder | null };

const headerOf = (grid: GridRow[]): string[] =>
  (grid[0]?.cells ?? []).map((cell) => fold(String(cell)).replace(/\?$/, ""));

function tableOf(grid: GridRow[]): TableName | undefined {
  const header = headerOf(grid);
  const name = (Object.keys(MARKS) as TableName[]).find((table) => MARKS[table].every((mark) => header.includes(mark)));
  // Comments and other tables about a member and a submission would pass for reviews or assignments.
  if (name === "reviews" && !header.some((column) => /score|version/.test(column))) return undefined;
  return name === "assignments" && header.some((column) => !/^(|.* #|.* name|title)$/.test(column)) ? undefined : name;
}

/** Leaves out title rows that someone has put above the header. */
function fromHeader(grid: GridRow[]): GridRow[] {
  return grid.slice(
    Math.max(
      0,
      grid.slice(0, 10).findIndex((row) => tableOf([row])),
    ),
  );
}

export const isZip = ({ content }: SourceFile): boolean =>
  content[0] === 0x50 && content[1] === 0x4b && content[2] === 3;

export async function readTables(files: SourceFile[], { encoding, dateOrder }: Reading): Promise<Tables> {
  const tables: Tables = { rows: {}, unread: [], guessed: [] };
  const sheetsOf = async (file: SourceFile): Promise<{ name: string; grid: GridRow[] }[]> => {
    const { name, content } = file;
    if (isZip(file)) return (await readWorkbook(content)).map((one) => ({ ...one, name: `${name} (${one.name})` }));
    if (!/\.(csv|tsv|txt)$/i.test(name)) return [{ name, grid: [] }];
    const { text, guessedEncoding } = decodeSheet(content, encoding);
    if (guessedEncoding) tables.guessed.push(`${name}: ${guessedEncoding}`);
    return [{ name, grid: readDelimited(text, (grid) => (tableOf(fromHeader(grid)) ? 1 : 0)) }];
  };
  for (const file of files) {
    for (const sheet of await sheetsOf(file)) {
      const grid = fromHeader(sheet.grid);
      const marked = tableOf(grid);
      // EasyChair's list of conflicts has the same columns as its assignments.
      const isConflicts = marked === "assignments" && /conflict(?!.*assign)/i.test(sheet.name);
      const name = isConflicts ? "bids" : marked;
      if (!name) {
        tables.unread.push(sheet.name);
        continue;
      }
      const header = headerOf(grid);
      const rows = grid
        .slice(1)
        .map((row): TableRow => ({ ...rowOf(sheet.name, header, row), ...(isConflicts && { bid: "conflict" }) }));
      tables.rows[name] = [...(tables.rows[name] ?? []), ...rows];
    }
  }
  resolveDates([...(tables.rows.submissions ?? []), ...(tables.rows.reviews ?? [])], dateOrder);
  return tables;
}
