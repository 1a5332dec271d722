"use client";

import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import { Prose, RichLine } from "@/components/markup/rendered";
import type { ActionResult } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/fields";
import { Form, Submit } from "@/components/ui/form";
import { toast } from "@/components/ui/toaster";
import { useAction } from "@/components/ui/use-action";
import { shortByline } from "@/lib/core/text/byline";
import type { BidAbstract, BidRow } from "@/lib/features/reviews/queries/bidding";
import type { BidName } from "@/lib/features/reviews/schema/input";
import { useWords } from "./use-words";

type Actions = {
  place: (number: number, value: BidName | null) => Promise<ActionResult>;
  read: (number: number) => Promise<ActionResult<BidAbstract>>;
  declare: (number: number, form: FormData) => Promise<ActionResult>;
};

const BID_KEYS: Record<string, BidName | null> = { y: "yes", m: "maybe", n: "no", x: null };
const STEP_KEYS: Record<string, number> = { j: 1, arrowdown: 1, k: -1, arrowup: -1 };
const CHOSEN: Record<BidName, string> = {
  yes: "aria-pressed:border-good aria-pressed:bg-good-wash aria-pressed:text-good",
  maybe: "aria-pressed:border-warn aria-pressed:bg-warn-wash aria-pressed:text-warn",
  no: "aria-pressed:border-bad aria-pressed:bg-bad-wash aria-pressed:text-bad",
};

const focusTitle = (item: Element | null | undefined): void => item?.querySelector("button")?.focus();

function BidItem({ row, place, read, onConflict }: Actions & { row: BidRow; onConflict: () => void }): ReactNode {
  const { t } = useWords();
  const { run } = useAction();
  const [bid, setBid] = useState(row.bid);
  const stored = useRef(row.bid);
  const [abstract, setAbstract] = useState<BidAbstract | undefined>();

  const choose = (value: BidName | null): void => {
    setBid(value);
    run(
      () => place(row.number, value),
      (result) => {
        if (result.ok) stored.current = value;
        else {
          setBid(stored.current);
          toast(result.message, "bad");
        }
      },
    );
  };
  const toggle = (): void =>
    abstract
      ? setAbstract(undefined)
      : run(
          () => read(row.number),
          (result) => (result.ok ? setAbstract(result.data) : toast(result.message, "bad")),
        );
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase();
    const value = BID_KEYS[key];
    const step = STEP_KEYS[key] ?? (value ? 1 : 0);
    if (value === undefined && step === 0 && key !== "c") return;
    event.preventDefault();
    if (key === "c") onConflict();
    if (value !== undefined) choose(value);
    if (step)
      focusTitle(step > 0 ? event.currentTarget.nextElementSibling : event.currentTarget.previousElementSibling);
  };
  const reasons = [row.topics > 0 && t("reviews.bids.yourTopic"), row.text >= 0.25 && t("reviews.bids.yourWords")];

  return (
    <li onKeyDown={onKeyDown} className="-mx-3 px-3 py-3 focus-within:bg-wash/60">
      <div className="flex flex-wrap items-center gap-x-6 gap-y-2">
        <div className="min-w-0 flex-[1_1_22rem]">
          <button
            type="button"
            aria-expanded={Boolean(abstract)}
            onClick={toggle}
            className="scroll-my-32 text-left font-serif text-lg leading-snug hover:text-accent"
          >
            <RichLine html={row.title} />
          </button>
          <p className="text-[0.8125rem] text-muted">
            {[`#${row.number}`, ...row.keywords].join(" · ")}
            <span className="text-accent">{reasons.map((reason) => (reason ? ` · ${reason}` : "")).join("")}</span>
          </p>
        </div>
        <fieldset aria-label={t("reviews.bids.for", { number: row.number })} className="flex gap-1.5">
          {(["yes", "maybe", "no"] as const).map((value) => (
            <Button
              key={value}
              small
              aria-pressed={bid === value}
              className={CHOSEN[value]}
              onClick={() => choose(bid === value ? null : value)}
            >
              {t(`reviews.bids.values.${value}`)}
            </Button>
          ))}
          <Button small variant="quiet" onClick={onConflict}>
            {t("reviews.bids.conflict")}
          </Button>
        </fieldset>
      </div>
      {abstract && (
        <div className="mt-3 max-w-[43rem]">
          <p className="mb-2 font-serif italic empty:hidden">{shortByline(abstract.authors)}</p>
          <Prose html={abstract.body} className="text-base" />
        </div>
      )}
    </li>
  );
}

/** The letter keys work only while the focus is in the list, so that they get in no screen reader's way. */
export function BidList({ rows, ...actions }: Actions & { rows: BidRow[] }): ReactNode {
  const { t } = useWords();
  const list = useRef<HTMLUListElement>(null);
  const [inConflict, setInConflict] = useState<number | null>(null);
  useEffect(() => {
    if (document.activeElement === document.body) list.current?.querySelector("button")?.focus({ preventScroll: true });
  }, []);
  const moveOn = (): void => {
    const next = list.current?.children[rows.findIndex(({ number }) => number === inConflict) + 1];
    setInConflict(null);
    setTimeout(() => focusTitle(next), 100);
  };
  return (
    <>
      <ul ref={list} className="divide-y border-y">
        {rows.map((row) => (
          <BidItem key={row.number} row={row} {...actions} onConflict={() => setInConflict(row.number)} />
        ))}
      </ul>
      {inConflict !== null && (
        <Dialog title={t("reviews.bids.conflictWith", { number: inConflict })} onClose={() => setInConflict(null)}>
          <Form action={(form) => actions.declare(inConflict, form)} onDone={moveOn}>
            <TextField name="reason" label={t("reviews.reason")} hint={t("reviews.bids.conflictHint")} optional />
            <div className="flex justify-end gap-2">
              <Button onClick={() => setInConflict(null)}>{t("ui.cancel")}</Button>
              <Submit>{t("reviews.conflicts.declare")}</Submit>
            </div>
          </Form>
        </Dialog>
      )}
    </>
  );
}
