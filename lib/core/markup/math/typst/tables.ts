import type { MathNode } from "@/lib/core/markup/tree";
import { type Child, ems } from "./tokens";

/** KaTeX names an array's outer rules after the wrong sides. */
const OUTER_RULES = { left: "top", right: "bottom", top: "left", bottom: "right" } as const;

/** `frame` is the notation of the enclosure around the table, if it has one. */
export function table(node: MathNode, write: (child: Child) => string, frame = ""): string {
  const { columnalign = "center", columnspacing = "1em", rowspacing = "0.2em" } = node.attributes;
  const alignments = columnalign.trim().split(" ");
  const alignment = (column: number): string => alignments[column] ?? alignments.at(-1) ?? "center";
  const isContent = (cell: Child): boolean => typeof cell === "object" && !cell.attributes.class;
  const rows = node.children
    .map((line) => (typeof line === "string" ? [] : line.children.filter(isContent).map(write)))
    .filter((cells, index, all) => cells.length > 0 || index < all.length - 1);
  const width = Math.max(1, ...rows.map((cells) => cells.length));

  const rules = (inner: string, count: number, first: keyof typeof OUTER_RULES, last: typeof first): string[] => [
    frame.includes(OUTER_RULES[first]) ? "solid" : "none",
    ...Array.from({ length: count - 1 }, (_, index) => inner.split(" ")[index] || "none"),
    frame.includes(OUTER_RULES[last]) ? "solid" : "none",
  ];
  const vertical = rules(node.attributes.columnlines ?? "", width, "left", "right");
  const horizontal = rules(node.attributes.rowlines ?? "", Math.max(1, rows.length), "top", "bottom");
  if (rows.length > 0 && [...vertical, ...horizontal].some((rule) => rule !== "none")) {
    const list = (items: string[]): string => `(${items.join(", ")},)`;
    const columns = Array.from({ length: width }, (_, column) => column);
    const cells = rows.map((row) => list(columns.map((column) => `$${row[column] ?? '""'}$`)));
    const names = (all: string[]): string => list(all.map((rule) => `"${rule}"`));
    return `#ruled-array(${list(columns.map(alignment))}, ${list(cells)}, ${names(vertical)}, ${names(horizontal)});`;
  }

  const isPaired = columnspacing.startsWith("0em") && alignments.length > 1;
  const written = rows.map((cells) => {
    if (isPaired) {
      const pairs = cells.map((cell, column) => (column % 2 ? `&${cell}` : `${column ? ", " : ""}${cell}`));
      return pairs.join("") + (cells.length % 2 ? "&" : "");
    }
    const aligned = (cell: string, column: number): string =>
      alignment(column) === "left" ? `&${cell}` : alignment(column) === "right" ? `${cell}&` : cell;
    return cells.map(aligned).join(", ");
  });
  const columnGap = isPaired ? 1 : ems(columnspacing.split(" ")[0]);
  const gaps = `column-gap: #${columnGap}em, row-gap: #${ems(rowspacing) < 0.15 ? 0 : ems(rowspacing) + 0.1}em`;
  return `mat(delim: #none, ${gaps}, ${written.map((cells) => cells || '""').join("; ") || '""'})`;
}
