// EasyChair's tables are told apart by their headers, so files and sheets may have any name.

import type { DateOrder } from "@/lib/core/sheets/dates";
import { readDelimited } from "@/lib/core/sheets/delimited";
import { decodeSheet } from "@/lib/core/sheets/encoding";
import type { GridRow } from "@/lib/core/sheets/grid";
import { columnName } from "@/lib/core/sheets/unread";
import { readWorkbook } from "@/lib/core/sheets/workbook";
import { fold } from "@/lib/core/text/clean";
import { dateReader, fieldsOf, rowOf, type TableRow } from "./easychair-cells";
import type { Fault } from "./imported-conference";

/** The headers that mark each table; the first table that fits is taken. */
const MARKS = {
  submissions: ["#", "title"],
  authors: ["submission #", "last name"],
  /** The "List of authors" workbook, which has whole names. */
  authorList: ["#", "author", "email"],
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
export type Tables = {
  rows: Partial<Record<TableName, TableRow[]>>;
  unread: string[];
  guessed: string[];
  titles: string[];
  faults: Fault[];
  readDate(row: TableRow, field: string): string | null;
};
export type SourceFile = { name: string; content: Uint8Array };
/** What the user says of tables that can be read in several ways. */
export type Reading = { encoding?: string; dateOrder?: DateOrder | null };

const SYNONYMS = new Map(
  Object.entries({
    id: "#",
    "paper #": "submission #",
    organization: "affiliation",
    organisation: "affiliation",
    "e-mail": "email",
  }),
);

const headerOf = (grid: GridRow[]): string[] =>
  (grid[0]?.cells ?? []).map((cell) => fold(String(cell)).replace(/\?$/, "")).map((name) => SYNONYMS.get(name) ?? name);

/** As wide as the widest row. A column without a header, or with a repeated one, goes by its letter. */
function columnsOf(grid: GridRow[]): string[] {
  const header = headerOf(grid).map((name, at, all) => (all.indexOf(name) === at ? name : ""));
  const width = grid.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  return Array.from({ length: width }, (_, at) => columnName(header, at));
}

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
  const tables: Omit<Tables, "readDate"> = { rows: {}, unread: [], guessed: [], titles: [], faults: [] };
  const sheetsOf = async (file: SourceFile): Promise<{ name: string; grid: GridRow[] }[]> => {
    const { name, content } = file;
    if (isZip(file)) return (await readWorkbook(content)).map((one) => ({ ...one, name: `${name} (${one.name})` }));
    if (!/\.(csv|tsv|txt)$/i.test(name)) return [{ name, grid: [] }];
    const { text, guessedEncoding } = decodeSheet(content, encoding);
    if (guessedEncoding) tables.guessed.push(`${name}: ${guessedEncoding}`);
    return [{ name, grid: readDelimited(text, (grid) => (tableOf(fromHeader(grid)) ? 1 : 0)) }];
  };
  for (const file of files) {
    let hasSubmissions = false;
    for (const sheet of await sheetsOf(file)) {
      const grid = fromHeader(sheet.grid);
      const marked = tableOf(grid);
      // EasyChair's list of conflicts has the same columns as its assignments.
      const isConflicts = marked === "assignments" && /conflict(?!.*assign)/i.test(sheet.name);
      const name = isConflicts ? "bids" : marked;
      // A workbook lists its submissions once. Another such sheet is somebody's working copy.
      if (!name || (name === "submissions" && hasSubmissions)) {
        tables.unread.push(sheet.name);
        continue;
      }
      hasSubmissions ||= name === "submissions";
      for (const { cells } of sheet.grid.slice(0, -grid.length)) tables.titles.push(cells.filter(Boolean).join(" · "));
      const [header, rows] = [columnsOf(grid), tables.rows[name] ?? []];
      tables.rows[name] = rows;
      const headers = new Map(header.map((column, at) => [column, String(grid[0]?.cells[at] || column)]));
      for (const row of grid.slice(1)) {
        const { fields, bad } = fieldsOf(header, row);
        const where = `${sheet.name}:${row.number}`;
        if (bad)
          tables.faults.push({
            where,
            source: JSON.stringify(fields),
            problems: { "": { key: "imports.problems.badCell", values: { ...bad, row: row.number } } },
          });
        else
          rows.push(
            rowOf(
              {
                ...fields,
                ...(isConflicts && { bid: "conflict" }),
                ...(/corresponding/i.test(sheet.name) && name === "authorList" && { corresponding: "yes" }),
              },
              { place: where, sheet: sheet.name, headers },
            ),
          );
      }
    }
  }
  const { submissions = [], reviews = [] } = tables.rows;
  return { ...tables, readDate: dateReader([...submissions, ...reviews], dateOrder) };
}
