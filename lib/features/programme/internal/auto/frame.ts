// The draft's session blocks as the solver's grid of periods and rooms.

import { type Facts, type PlanItem, roomNames } from "@/lib/features/programme/schema/plan";
import { type Interval, intervalOf, MINUTE, overlap } from "@/lib/features/programme/schema/timing";
import { type Duty, dutiesIn } from "@/lib/features/programme/schema/warnings";

export type Block = Interval & { item: PlanItem; minutes: number };

export type Frame = {
  periods: number;
  rooms: number;
  /** By cell; null where that room has no block in that period. */
  blocks: (Block | null)[];
  /** Where people must be, whatever the solver does: in pinned items, in plenaries, and in the chair. */
  fixedDuties: Duty[];
};

export const isOpenBlock = ({ kind, end, isPinned }: PlanItem): boolean =>
  kind === "session" && end !== null && !isPinned;

/** Blocks that overlap, directly or through others, make one period. That is cautious where starts are staggered. */
export function frameOf(items: PlanItem[], facts: Facts): Frame {
  const open = items.filter(isOpenBlock).map((item): Block => {
    const interval = intervalOf(item, facts.timeZone);
    return { ...interval, item, minutes: (interval.to - interval.from) / MINUTE };
  });
  const periods: Block[][] = [];
  for (const block of open.sort((a, b) => a.from - b.from)) {
    const current = periods.at(-1);
    if (current?.some((other) => overlap(block, other))) current.push(block);
    else periods.push([block]);
  }
  const columns = [...roomNames(items, facts.rooms), ""].flatMap((room) => {
    const most = Math.max(0, ...periods.map((blocks) => blocks.filter(({ item }) => item.room === room).length));
    return Array.from({ length: most }, (_, lane) => ({ room, lane }));
  });
  return {
    periods: periods.length,
    rooms: columns.length,
    blocks: periods.flatMap((blocks) =>
      columns.map(({ room, lane }) => blocks.filter(({ item }) => item.room === room)[lane] ?? null),
    ),
    fixedDuties: dutiesIn(items, facts).filter(({ item, talkId }) => !talkId || !isOpenBlock(item)),
  };
}
