"use client";

import { Plus, Redo2, Undo2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useLocale, useTranslations } from "next-intl";
import { type ReactNode, useCallback, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/section";
import { toast } from "@/components/ui/toaster";
import { useResumable } from "@/components/ui/use-resumable";
import { groupBy } from "@/lib/core/text/group-by";
import { formatDay } from "@/lib/core/time/format";
import { numberSessions } from "@/lib/features/programme/schema/edits";
import { dayGrid } from "@/lib/features/programme/schema/grid";
import { roomNames, unscheduledTalks } from "@/lib/features/programme/schema/plan";
import type { Draft } from "@/lib/features/programme/schema/views";
import { findWarnings } from "@/lib/features/programme/schema/warnings";
import { RoomGrid } from "../room-grid";
import { CopyDayDialog, ShiftDialog } from "./day-dialogs";
import { ItemDialog, TalkDialog } from "./dialogs";
import { ItemCard } from "./item-card";
import { type PlanActions, PlanStore } from "./plan-store";
import { SaveStatus } from "./save-status";
import { UnscheduledTalks } from "./unscheduled-talks";
import { WarningList } from "./warning-list";

type Open = { dialog: "item" | "talk"; id: string } | { dialog: "add" | "copy" | "shift" } | null;

function useUndoKeys(store: PlanStore): void {
  useEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      const isTyping = event.target instanceof Element && event.target.closest("input, textarea, dialog");
      if (isTyping || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "z") return;
      event.preventDefault();
      (event.shiftKey ? store.redo : store.undo)();
    };
    window.addEventListener("keydown", listen);
    return () => window.removeEventListener("keydown", listen);
  }, [store]);
}

export function ProgrammeEditor({
  draft,
  actions,
  base,
}: {
  draft: Draft;
  actions: PlanActions;
  base: string;
}): ReactNode {
  const t = useTranslations("programme");
  const locale = useLocale();
  const router = useRouter();
  const { facts } = draft;
  const store = useResumable(
    () => new PlanStore(draft.items, actions, (reason) => toast(reason ?? t("changedMeanwhile"), "bad")),
  );
  const { items, undoable, redoable, status } = useSyncExternalStore(store.subscribe, store.snapshot, store.snapshot);
  const [date, setDate] = useState(facts.days[0] ?? "");
  const [open, setOpen] = useState<Open>(null);
  useEffect(() => store.watch(), [store]);
  useEffect(() => store.receive(draft.items), [store, draft.items]);
  useUndoKeys(store);
  // Someone else has scheduled a talk that was accepted after this page was loaded.
  const lacksFacts = items.some(({ talks }) => talks.some(({ id }) => !facts.talks[id]));
  useEffect(() => void (lacksFacts && router.refresh()), [lacksFacts, router]);

  const warnings = useMemo(() => findWarnings(items, facts), [items, facts]);
  const byItem = groupBy(warnings, ({ itemId }) => itemId);
  const rooms = roomNames(items, facts.rooms);
  const today = items.filter((item) => item.date === date);
  const days = [...new Set([...facts.days, ...items.map((item) => item.date), date])].sort();
  const openItem = useCallback((id: string) => setOpen({ dialog: "item", id }), []);
  const openTalk = useCallback((id: string) => setOpen({ dialog: "talk", id }), []);
  const dialog = { items, facts, rooms, date, edit: store.edit, close: () => setOpen(null) };
  const openedItem = open?.dialog === "item" ? items.find(({ id }) => id === open.id) : undefined;
  const openedTalk = open?.dialog === "talk" ? facts.talks[open.id] : undefined;

  return (
    <div className="grid grid-cols-1 gap-4">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <fieldset aria-label={t("fields.date")} className="flex min-w-0 gap-1 overflow-x-auto">
          {days.map((day) => (
            <Button
              key={day}
              small
              aria-pressed={day === date}
              variant={day === date ? "primary" : "secondary"}
              onClick={() => setDate(day)}
              onDragEnter={() => setDate(day)}
              className="whitespace-nowrap"
            >
              <span suppressHydrationWarning>{formatDay(day, locale, "shortDay")}</span>
            </Button>
          ))}
        </fieldset>
        <div className="flex flex-wrap gap-0.5">
          <Button small onClick={() => setOpen({ dialog: "add" })}>
            <Plus aria-hidden />
            {t("addItem")}
          </Button>
          <Button
            small
            variant="quiet"
            disabled={today.length === 0 || facts.days.length < 2}
            onClick={() => setOpen({ dialog: "copy" })}
          >
            {t("editor.copyDay")}
          </Button>
          <Button small variant="quiet" disabled={today.length === 0} onClick={() => setOpen({ dialog: "shift" })}>
            {t("editor.shift")}
          </Button>
          <Button
            small
            variant="quiet"
            disabled={items.length === 0}
            onClick={() => store.edit((all) => numberSessions(all, rooms))}
          >
            {t("editor.number")}
          </Button>
        </div>
        <div className="ml-auto flex items-center gap-0.5">
          <SaveStatus status={status} />
          <Button
            small
            variant="quiet"
            aria-label={t("editor.undo")}
            title={t("editor.undo")}
            disabled={undoable.length === 0}
            onClick={store.undo}
          >
            <Undo2 aria-hidden />
          </Button>
          <Button
            small
            variant="quiet"
            aria-label={t("editor.redo")}
            title={t("editor.redo")}
            disabled={redoable.length === 0}
            onClick={store.redo}
          >
            <Redo2 aria-hidden />
          </Button>
        </div>
      </div>

      <div className="grid grid-cols-1 items-start gap-4 xl:grid-cols-[minmax(0,1fr)_15rem]">
        {today.length === 0 ? (
          <EmptyState title={t("editor.emptyDay")}>{t("emptyHint")}</EmptyState>
        ) : (
          <RoomGrid
            label={t("editor.grid")}
            grid={dayGrid(today, rooms)}
            elsewhere={t("elsewhere")}
            className="max-h-[85dvh]"
          >
            {(item) => (
              <ItemCard
                {...{ item, facts, openItem, openTalk }}
                warnings={byItem.get(item.id) ?? []}
                edit={store.edit}
              />
            )}
          </RoomGrid>
        )}
        <div className="grid grid-cols-1 gap-3 max-xl:order-first">
          <WarningList warnings={warnings} items={items} showDay={setDate} />
          <UnscheduledTalks
            talks={unscheduledTalks(items, facts)}
            facts={facts}
            edit={store.edit}
            openTalk={openTalk}
          />
          <p className="text-xs leading-relaxed text-muted max-xl:hidden">{t("editor.keys")}</p>
        </div>
      </div>

      {(open?.dialog === "add" || openedItem) && <ItemDialog {...dialog} item={openedItem} />}
      {openedTalk && <TalkDialog {...dialog} talk={openedTalk} base={base} />}
      {open?.dialog === "copy" && <CopyDayDialog {...dialog} />}
      {open?.dialog === "shift" && <ShiftDialog {...dialog} />}
    </div>
  );
}
