import { Pencil, Pin, TriangleAlert } from "lucide-react";
import { useTranslations } from "next-intl";
import { type KeyboardEvent, memo, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { formatClocks } from "@/lib/core/time/format";
import { changeItem, moveTalk, swapItems } from "@/lib/features/programme/schema/edits";
import { HOLDS_TALKS } from "@/lib/features/programme/schema/input";
import type { Facts, PlanItem } from "@/lib/features/programme/schema/plan";
import { timesOf } from "@/lib/features/programme/schema/timing";
import type { Warning } from "@/lib/features/programme/schema/warnings";
import { draggable, dropTarget } from "./dragging";
import type { Edit } from "./plan-store";
import { TalkChip } from "./talk-chip";

type Props = {
  item: PlanItem;
  facts: Facts;
  warnings: Warning[];
  edit: Edit;
  openItem: (id: string) => void;
  openTalk: (id: string) => void;
};

function Warnings({ warnings }: { warnings: Warning[] }): ReactNode {
  const t = useTranslations("programme.warnings");
  return warnings.map(({ kind, values }) => (
    <p
      key={kind + values.name}
      className={`flex gap-1 px-2 pb-1 text-xs leading-snug ${kind === "unregistered" ? "text-muted" : "font-medium text-bad"}`}
    >
      <TriangleAlert aria-hidden className="mt-0.5 size-3 shrink-0" />
      {t(kind, values)}
    </p>
  ));
}

function Card({ item, facts, warnings, edit, openItem, openTalk }: Props): ReactNode {
  const t = useTranslations();
  const { id, title, kind, isPinned } = item;
  const { talks, spareMinutes } = timesOf(item, facts);
  const holdsTalks = HOLDS_TALKS.includes(kind);
  const place = (talkId: string, beforeId?: string): void =>
    edit((items) => moveTalk(items, talkId, { itemId: id, beforeId }));
  const reorder = (event: KeyboardEvent<HTMLElement>, talkId: string, at: number): void => {
    const isUp = event.key === "ArrowUp";
    if (!event.altKey || (!isUp && event.key !== "ArrowDown") || (isUp && at === 0)) return;
    event.preventDefault();
    place(talkId, talks[isUp ? at - 1 : at + 2]?.id);
    requestAnimationFrame(() => document.getElementById(`talk-${talkId}`)?.focus());
  };
  const note = [
    facts.places.find((known) => known.id === item.placeId)?.name,
    item.chairId && t("programme.chairedBy", { name: facts.people[item.chairId]?.name ?? "" }),
  ];
  const isTroubled = warnings.some((warning) => warning.kind !== "unregistered");
  return (
    <article
      id={`item-${id}`}
      aria-label={`${title}, ${formatClocks(item)} ${item.room}`.trim()}
      {...(holdsTalks && dropTarget({ talk: place, session: (other) => edit((items) => swapItems(items, other, id)) }))}
      className={`flex min-w-0 flex-col rounded-md border data-over:border-accent data-over:bg-accent-wash ${holdsTalks ? "bg-card" : "bg-wash"} ${isTroubled ? "border-bad" : ""}`}
    >
      <header
        {...(holdsTalks && draggable({ kind: "session", id }))}
        className={`flex items-start py-1 pl-2 ${holdsTalks ? "cursor-grab" : ""}`}
      >
        <div
          className={`sticky left-2 mr-auto min-w-0 py-1 ${holdsTalks ? "" : "flex flex-wrap items-baseline gap-x-2"}`}
        >
          <p className="text-xs text-muted tabular-nums">{formatClocks(item)}</p>
          <h2 className={holdsTalks ? "font-serif leading-snug font-semibold" : "text-sm"}>
            {item.number === null ? title : `${item.number}. ${title}`}
          </h2>
          <p className="text-xs text-muted">{note.filter(Boolean).join(" · ")}</p>
        </div>
        {kind === "session" && (
          <Button
            small
            variant="quiet"
            aria-pressed={isPinned}
            aria-label={t("programme.editor.pin", { title })}
            title={t("programme.editor.pinHint")}
            onClick={() => edit((items) => changeItem(items, id, { isPinned: !isPinned }))}
            className="px-1! aria-pressed:text-accent"
          >
            <Pin aria-hidden fill={isPinned ? "currentColor" : "none"} />
          </Button>
        )}
        <Button
          small
          variant="quiet"
          aria-label={t("ui.editNamed", { name: title })}
          onClick={() => openItem(id)}
          className="px-1.5!"
        >
          <Pencil aria-hidden />
        </Button>
      </header>
      <Warnings warnings={warnings.filter(({ talkId }) => !talkId)} />
      <ol className="empty:hidden">
        {talks.map((slot, at) => (
          <li
            key={slot.id}
            {...dropTarget({ talk: (talkId) => place(talkId, slot.id) })}
            className="border-t data-over:shadow-[0_-2px_0_var(--accent)]"
          >
            <TalkChip
              talk={facts.talks[slot.id]}
              facts={facts}
              start={kind === "posters" ? undefined : slot.start}
              open={openTalk}
              onKeyDown={(event) => reorder(event, slot.id, at)}
            />
            <Warnings warnings={warnings.filter(({ talkId }) => talkId === slot.id)} />
          </li>
        ))}
      </ol>
      {holdsTalks && (spareMinutes === null ? talks.length === 0 : spareMinutes > 0) && (
        <p className="flex flex-1 items-center justify-center border-t border-dashed px-2 py-2 text-xs text-muted">
          {spareMinutes === null
            ? t("programme.editor.dropHere")
            : t("programme.editor.free", { minutes: spareMinutes })}
        </p>
      )}
    </article>
  );
}

/** An edit renders only the cards that it changes. */
export const ItemCard = memo(
  Card,
  (a, b) => a.item === b.item && a.facts === b.facts && JSON.stringify(a.warnings) === JSON.stringify(b.warnings),
);
