// EasyChair's tables are told apart by their headers, so files and sheets may have any name.
import { readDelimited } from "@/lib/sheets/delimited";
import { decodeSheet } from "@/lib/sheets/encoding";
import type { GridRow } from "@/lib/sheets/grid";
import { readWorkbook } from "@/lib/sheets/workbook";
import { fold } from "@/lib/text/clean";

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
export type TableRow = Record<string, string | undefined>;
export type Tables = { rows: Partial<Record<TableName, TableRow[]>>; unread: string[]; guessed: string[] };
export type SourceFile = { name: string; content: Uint8Array };

const headerOf = (grid: GridRow[]): string[] =>
  (grid[0]?.cells ?? []).map((cell) => fold(String(cell)).replace(/\?$/, ""));

function tableOf(grid: GridRow[]): TableName | undefined {
  const header = headerOf(grid);
  const name = (Object.keys(MARKS) as TableName[]).find((table) => MARKS[table].every((mark) => header.includes(mark)));
  // Comments and other tables about a member and a submission would pass for assignments.
  return name === "assignments" && header.filter(Boolean).length > 3 ? undefined : name;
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

export async function readTables(files: SourceFile[]): Promise<Tables> {
  const tables: Tables = { rows: {}, unread: [], guessed: [] };
  const gridsOf = async (file: SourceFile): Promise<GridRow[][]> => {
    if (isZip(file)) return readWorkbook(file.content);
    if (!/\.(csv|tsv|txt)$/i.test(file.name)) return [[]];
    const { text, guessedEncoding } = decodeSheet(file.content);
    if (guessedEncoding) tables.guessed.push(`${file.name}: ${guessedEncoding}`);
    return [readDelimited(text, (grid) => (tableOf(fromHeader(grid)) ? 1 : 0))];
  };
  for (const file of files) {
    for (const [at, grid] of (await gridsOf(file)).map(fromHeader).entries()) {
      const marked = tableOf(grid);
      // EasyChair's list of conflicts has the same columns as its assignments.
      const isConflicts = marked === "assignments" && /conflict/i.test(file.name);
      const name = isConflicts ? "bids" : marked;
      if (!name) {
        tables.unread.push(isZip(file) ? `${file.name} (${at + 1})` : file.name);
        continue;
      }
      const header = headerOf(grid);
      const rows = grid.slice(1).map(
        ({ cells }): TableRow => ({
          ...Object.fromEntries(header.map((key, column) => [key, String(cells[column] ?? "")])),
          ...(isConflicts && { bid: "conflict" }),
        }),
      );
      tables.rows[name] = [...(tables.rows[name] ?? []), ...rows];
    }
  }
  return tables;
}
