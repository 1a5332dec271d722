import type { Alignment, Block, Inline } from "./tree";

export type Cell = { children: Inline[]; align: Alignment; columns: number; rows: number };

/** A table's rows without the cells that a span covers. */
export function tableCells({ rows, columns, spans }: Extract<Block, { type: "table" }>): Cell[][] {
  const cells = rows.map((row) =>
    row.map((children, column): Cell | null => ({ children, align: columns[column] ?? "left", columns: 1, rows: 1 })),
  );
  for (const span of spans) {
    const first = cells[span.row]?.[span.column];
    if (!first) continue;
    for (const row of cells.slice(span.row, span.row + span.rows))
      row.fill(null, span.column, span.column + span.columns);
    cells[span.row]?.splice(span.column, 1, {
      ...first,
      columns: span.columns,
      rows: span.rows,
      align: span.align ?? first.align,
    });
  }
  return cells.map((row) => row.filter((cell) => cell !== null));
}
