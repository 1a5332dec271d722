import type { KeyboardEventHandler, ReactNode } from "react";
import type { Facts, PlanTalk } from "@/lib/features/programme/schema/plan";
import { draggable } from "./dragging";

type Props = {
  talk: PlanTalk | undefined;
  facts: Facts;
  start?: string;
  note?: string;
  open: (id: string) => void;
  onKeyDown?: KeyboardEventHandler<HTMLElement>;
};

/** Dragged with a mouse; pressed, by keyboard or finger, it opens the dialog that does the same. */
export function TalkChip({ talk, facts, start, note, open, onKeyDown }: Props): ReactNode {
  if (!talk) return null;
  return (
    <div {...draggable({ kind: "talk", id: talk.id })}>
      <button
        type="button"
        id={`talk-${talk.id}`}
        onClick={() => open(talk.id)}
        onKeyDown={onKeyDown}
        className="flex w-full cursor-grab! gap-2 px-2 py-1.5 text-left text-[0.8125rem] leading-snug -outline-offset-2 hover:bg-wash"
      >
        {start && <span className="shrink-0 text-xs leading-[1.125rem] text-muted tabular-nums">{start}</span>}
        <span className="min-w-0">
          <span className={`line-clamp-2 ${talk.isGone ? "line-through" : ""}`}>{talk.title}</span>
          <span className="block truncate text-xs text-muted">
            {[...talk.presenterIds.map((id) => facts.people[id]?.name), note].filter(Boolean).join(" · ")}
          </span>
        </span>
      </button>
    </div>
  );
}
