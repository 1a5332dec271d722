// A block of rows as an item of the draft: a new one, or the one that it already stands for.

import { randomUUID } from "node:crypto";
import { fold } from "@/lib/core/text/clean";
import { groupBy } from "@/lib/core/text/group-by";
import { HOLDS_TALKS, type ItemKind } from "@/lib/features/programme/schema/input";
import type { PlanItem } from "@/lib/features/programme/schema/plan";
import { ITEM_FOR_FORMAT, KINDS_OF_ITEM } from "@/lib/workflows/exchange/shared/items";
import { type Block, endOf, hasTalkTimes, minutesBetween, type Placed } from "./blocks";
import type { Talk } from "./talks";

const slot = ({ date, start, room }: Block | PlanItem): string => `${date} ${start} ${fold(room)}`;
const title = (one: Block | PlanItem): string => fold(one.title);

/** Two items with one time, room and title. */
export const areTwins = (a?: PlanItem, b?: PlanItem): boolean =>
  !!a && !!b && a !== b && slot(a) === slot(b) && title(a) === title(b);

/** In the same slot; or else the only one with that title, on either side, which has been moved. */
export function matchItems(blocks: Block[], items: PlanItem[]): Map<Block, PlanItem> {
  const matches = new Map<Block, PlanItem>();
  const match = (keyOf: (one: Block | PlanItem) => string, mustBeOnly: boolean): void => {
    const taken = new Set(matches.values());
    const free = groupBy(
      items.filter((item) => !taken.has(item)),
      keyOf,
    );
    for (const [key, alike] of groupBy(
      blocks.filter((block) => !matches.has(block)),
      keyOf,
    )) {
      const candidates = free.get(key) ?? [];
      if (
        mustBeOnly &&
        (alike.length > 1 ||
          candidates.length > 1 ||
          items.some((item) => keyOf(item) === key && item.talks.length === 0))
      )
        continue;
      for (const [at, item] of candidates.entries()) if (alike[at]) matches.set(alike[at], item);
    }
  };
  match((one) => `${slot(one)} ${title(one)}`, false);
  match(title, true);
  match(slot, false);
  return matches;
}

/** What the block does not say stays as it was. */
export function itemOf(block: Block, before: PlanItem | undefined): PlanItem {
  const { date, start, room, title } = block;
  const empty = {
    kind: "other",
    title: "",
    number: null,
    end: null,
    placeId: null,
    chairId: null,
    isPinned: false,
  } as const;
  const item = before ?? { ...empty, id: randomUUID(), room, talks: [] };
  const keptEnd = before?.start === start ? before.end : null;
  return { ...item, date, start, end: endOf(block) ?? keptEnd, room: room || item.room, title: title || item.title };
}

/** For a new item whose rows name no kind. */
export function likelyKind(title: string, first: Talk | undefined, isHeading: boolean): ItemKind {
  const named = KINDS_OF_ITEM.read(title);
  if (named && (HOLDS_TALKS.includes(named) || !(first || isHeading))) return named;
  if (!first) return isHeading ? "session" : "other";
  return ITEM_FOR_FORMAT[first.kind.format];
}

/**
 * A talk lasts until the next one starts, so that each keeps the time that the sheet gives it. With `fillsAlone`, the only
 * talk of an item lasts as long as the item.
 */
export function minutesOf(placed: Placed, talk: Talk, fillsAlone: boolean): number | null {
  const { block, start, end } = placed;
  const isAlone = fillsAlone && block.rows.length === 1 && talk.kind.format !== "poster";
  if (!start || !(isAlone || hasTalkTimes(block))) return null;
  const until = block.rows[block.rows.indexOf(placed) + 1]?.start ?? end;
  const minutes = until ? minutesBetween(start, until) : null;
  return minutes === talk.kind.minutes ? null : minutes;
}
