import { cleanText } from "@/lib/core/text/clean";

/** A workbook's numbers stay numbers, so that no decimal mark need be guessed; its dates are ISO text. */
export type Cell = string | number;

/** `number` counts from 1, as a spreadsheet program shows it. */
export type GridRow = { number: number; cells: Cell[] };

/** Empty, or what people type for "nothing". */
export const isBlank = (cell: Cell): boolean => /^(|[-–—?]+|n\/[ad]|n\.a\.|null)$/i.test(String(cell));

/** What a spreadsheet program shows for a formula that failed, in English or Spanish. */
export const isErrorValue = (cell: Cell): boolean =>
  /^#(N\/[AD]|[¡¿]?(REF|VALUE|VALOR|DIV\/0|NAME|NOMBRE|NUM|NULL|NULO|SPILL|CALC|ERROR)[!?])$/.test(String(cell));

const isRule = (cell: Cell): boolean => /^[-–—=_:*`\s]*$/.test(String(cell));

/** Trims the cells, and leaves out rows that are empty or only draw a line. */
export function toGrid(rows: Cell[][]): GridRow[] {
  return rows.flatMap((row, index) => {
    const cells = row.map((cell) => (typeof cell === "string" ? cleanText(cell.replace(/[\u200b\ufeff]/g, "")) : cell));
    return cells.every(isRule) ? [] : [{ number: index + 1, cells }];
  });
}
