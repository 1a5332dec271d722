import type { ReactNode } from "react";
import type { DayGrid } from "@/lib/features/programme/schema/grid";

type Props<Item> = {
  label: string;
  grid: DayGrid<Item>;
  elsewhere: string;
  className?: string;
  children: (item: Item) => ReactNode;
};

/** One day, with a column for each room. Cells come in time order, which is the order they are read out in. */
export function RoomGrid<Item extends { id: string }>({
  label,
  grid: { columns, cells },
  elsewhere,
  className = "",
  children,
}: Props<Item>): ReactNode {
  const headings = columns.some(Boolean) ? columns.map((name, column) => ({ name: name || elsewhere, column })) : [];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a grid wider than the screen must scroll by keyboard too
    <section aria-label={label} tabIndex={0} className={`relative overflow-auto print:overflow-visible ${className}`}>
      <div
        className="grid gap-x-2 [--narrowest:13rem] print:[--narrowest:0px]"
        style={{ gridTemplateColumns: `repeat(${Math.max(1, columns.length)}, minmax(var(--narrowest), 1fr))` }}
      >
        {headings.map(({ name, column }) => (
          <p key={column} className="eyebrow sticky top-0 z-1 mb-2 truncate border-b border-ink bg-paper py-2">
            {name}
          </p>
        ))}
        {cells.map(({ item, rows, columns: [left, right] }) => (
          <div
            key={item.id}
            className="grid min-w-0 grid-cols-1 pb-2"
            style={{ gridRow: `${rows[0] + 2} / ${rows[1] + 2}`, gridColumn: `${left + 1} / ${right + 1}` }}
          >
            {children(item)}
          </div>
        ))}
      </div>
    </section>
  );
}
