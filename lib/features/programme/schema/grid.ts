// Lays out one day by rooms, and several days side by side. Rows follow the times at which something starts or ends, so
// they can be as tall as their content needs.
import { groupBy } from "@/lib/core/text/group-by";

type Block = { start: string; end: string | null; room: string };
type Minutes = { from: number; to: number };

/** Rows and columns count from 0, and the second of each pair is exclusive. */
export type GridCell<Item> = { item: Item; rows: [number, number]; columns: [number, number] };
export type DayGrid<Item> = { columns: string[]; cells: GridCell<Item>[] };

const minutesOf = (clock: string): number => Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3));
const meet = (a: Minutes, b: Minutes): boolean => a.from < b.to && b.from < a.to;

function spanOf({ start, end }: Pick<Block, "start" | "end">): Minutes {
  const from = minutesOf(start);
  return { from, to: Math.max(from + 1, end ? minutesOf(end) + (end < start ? 24 * 60 : 0) : 0) };
}

function rowFinder(spans: Minutes[]): (span: Minutes) => [number, number] {
  const edges = [...new Set(spans.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  return ({ from, to }) => [edges.indexOf(from), edges.indexOf(to)];
}

/** What has no room and no rival spans all columns. What overlaps within a room gets a further column of that name. */
export function dayGrid<Item extends Block>(items: Item[], rooms: string[]): DayGrid<Item> {
  const spanned = items.map((item) => ({ item, ...spanOf(item) }));
  const isAlone = (own: (typeof spanned)[number]): boolean =>
    !own.item.room && !spanned.some((other) => other !== own && meet(own, other));
  const byRoom = groupBy(
    spanned.filter((own) => !isAlone(own)),
    ({ item }) => item.room,
  );
  const lanes = [...rooms, ""].flatMap((room) => {
    const own: (typeof spanned)[] = room ? [[]] : [];
    for (const entry of byRoom.get(room) ?? []) {
      const lane = own.find((taken) => !taken.some((other) => meet(entry, other)));
      if (lane) lane.push(entry);
      else own.push([entry]);
    }
    return own.map((entries) => ({ room, entries }));
  });
  const rowsOf = rowFinder(spanned);
  const cells = spanned.map((entry): GridCell<Item> => {
    const lane = lanes.findIndex(({ entries }) => entries.includes(entry));
    return {
      item: entry.item,
      rows: rowsOf(entry),
      columns: lane < 0 ? [0, Math.max(1, lanes.length)] : [lane, lane + 1],
    };
  });
  // The keyboard and screen readers follow this order.
  cells.sort((a, b) => a.rows[0] - b.rows[0] || a.columns[0] - b.columns[0]);
  return { columns: lanes.map(({ room }) => room), cells };
}

/** Whatever runs at the same time, as one block of an overview. */
export type OverviewBlock<Item> = {
  start: string;
  end: string | null;
  items: Item[];
  rows: [number, number];
  minutes: number;
};

/** The days share their rows, so that equal times stand level. */
export function overviewGrid<Item extends Block>(days: Item[][]): OverviewBlock<Item>[][] {
  const blocks = days.map((items) => {
    const merged: (Minutes & { start: string; end: string | null; items: Item[] })[] = [];
    for (const item of items) {
      const [span, last] = [spanOf(item), merged.at(-1)];
      // A long item, such as a desk that is open all day, must not swallow the sessions that start after it.
      if (last && span.from < last.to && span.from - last.from >= 30) last.to = span.from;
      if (!last || span.from >= last.to) merged.push({ ...span, start: item.start, end: item.end, items: [item] });
      else Object.assign(last, { items: [...last.items, item] }, span.to > last.to && { to: span.to, end: item.end });
    }
    return merged;
  });
  const rowsOf = rowFinder(blocks.flat());
  return blocks.map((day) =>
    day.map(({ from, to, ...block }) => ({ ...block, rows: rowsOf({ from, to }), minutes: to - from })),
  );
}
