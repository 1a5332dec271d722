import type { DragEvent } from "react";

export type Dragged = { kind: "talk" | "session"; id: string };
type Handler = (event: DragEvent<HTMLElement>) => void;

// Browsers hide a drag's data until the drop, and targets must know before then whether to accept it.
let current: Dragged | null = null;

export function draggable(dragged: Dragged): { draggable: true; onDragStart: Handler; onDragEnd: Handler } {
  return {
    draggable: true,
    onDragStart: (event) => {
      event.stopPropagation();
      event.dataTransfer.effectAllowed = "move";
      event.dataTransfer.setData("application/x-plenum", dragged.id);
      current = dragged;
    },
    onDragEnd: () => {
      current = null;
    },
  };
}

/** The target is marked with `data-over` directly, since rendering at every move of the pointer would stutter. */
export function dropTarget(
  drops: Partial<Record<Dragged["kind"], (id: string) => void>>,
): Record<"onDragEnter" | "onDragOver" | "onDragLeave" | "onDrop", Handler> {
  const claim = (event: DragEvent<HTMLElement>): (() => void) | null => {
    const [drop, id] = [current && drops[current.kind], current?.id];
    if (!drop || !id) return null;
    event.preventDefault();
    event.stopPropagation();
    return () => drop(id);
  };
  return {
    onDragEnter: claim,
    onDragOver: (event) => event.currentTarget.toggleAttribute("data-over", claim(event) !== null),
    onDragLeave: (event) => event.currentTarget.removeAttribute("data-over"),
    onDrop: (event) => {
      event.currentTarget.removeAttribute("data-over");
      claim(event)?.();
    },
  };
}
