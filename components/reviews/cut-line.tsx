"use client";

import { type ReactNode, useState } from "react";
import { ActionButton } from "@/components/ui/action-button";
import type { ActionResult } from "@/components/ui/action-result";
import { Field, SelectField } from "@/components/ui/fields";
import { Card } from "@/components/ui/section";
import type { CutEntry } from "@/lib/features/reviews/queries/ranking";
import { formatScore } from "./scores";
import { useWords } from "./use-words";

export type Cut = { above: number[]; below: number[]; rest: string };
export type Capacity = { places: number | null; taken: number; minutes: number };

type Props = {
  order: CutEntry[];
  position: number;
  onMove: (position: number) => void;
  capacity: Capacity;
  apply: (cut: Cut) => Promise<ActionResult>;
};

/** What would be accepted with the line here: decisions already made count, wherever they stand. */
function acceptedAt(order: CutEntry[], position: number): CutEntry[] {
  return order.filter(({ decision }, at) => (decision ? decision === "accepted" : at < position));
}

/** The lowest line that fits the programme; with no known capacity, the one at a middling score. */
export function suggestCut(order: CutEntry[], { places, taken, minutes }: Capacity): number {
  if (places === null && minutes === 0) return order.filter(({ calibrated }) => calibrated >= 3).length;
  const already = acceptedAt(order, 0);
  let placesLeft = (places ?? Number.POSITIVE_INFINITY) - taken - already.length;
  let minutesLeft = already.reduce(
    (left, entry) => left - entry.minutes,
    places === null ? minutes : Number.POSITIVE_INFINITY,
  );
  for (const [at, entry] of order.entries()) {
    if (entry.decision) continue;
    placesLeft -= 1;
    minutesLeft -= entry.minutes;
    if (placesLeft < 0 || minutesLeft < 0) return at;
  }
  return order.length;
}

export function CutLine({ order, position, onMove, capacity, apply }: Props): ReactNode {
  const { t, locale } = useWords();
  const [rest, setRest] = useState("rejected");
  const accepted = acceptedAt(order, position);
  const count = accepted.length + capacity.taken;
  const minutes = accepted.reduce((sum, entry) => sum + entry.minutes, 0);
  const undecided = (entries: CutEntry[]): number[] =>
    entries.flatMap(({ number, decision }) => (decision ? [] : number));
  const cut = { above: undecided(order.slice(0, position)), below: undecided(order.slice(position)), rest };
  const touched = rest === "none" ? order.slice(0, position) : order;
  const early = touched.filter(({ decision, awaitsReview }) => !decision && awaitsReview).length;
  const last = order[position - 1]?.calibrated ?? null;
  const { places } = capacity;
  const isOver = (places !== null && count > places) || (capacity.minutes > 0 && minutes > capacity.minutes);
  const facts = [
    places === null ? t("reviews.cut.accepted", { count }) : t("reviews.cut.ofPlaces", { count, places }),
    t(capacity.minutes > 0 ? "reviews.cut.ofMinutes" : "reviews.cut.minutes", { minutes, room: capacity.minutes }),
    last !== null && t("reviews.cut.lowest", { score: formatScore(last, locale) }),
    last !== null && last === order[position]?.calibrated && t("reviews.cut.tie"),
    isOver && t("reviews.cut.over"),
  ];
  return (
    <Card className="mb-5 flex flex-wrap items-end gap-x-5 gap-y-3">
      <Field name="cut" label={t("reviews.cut.title")} className="flex-[1_1_18rem]">
        {(control) => (
          <input
            {...control}
            type="range"
            min={0}
            max={order.length}
            value={position}
            className="h-8 w-full"
            onChange={(event) => onMove(event.target.valueAsNumber)}
          />
        )}
      </Field>
      <SelectField
        name="rest"
        label={t("reviews.cut.rest")}
        value={rest}
        onChange={(event) => setRest(event.target.value)}
        options={(["rejected", "waitlisted", "none"] as const).map((value) => ({
          value,
          label: t(`reviews.cut.rests.${value}`),
        }))}
      />
      <ActionButton
        action={() => apply(cut)}
        confirm={t("reviews.cut.confirm", {
          above: cut.above.length,
          below: rest === "none" ? 0 : cut.below.length,
          early,
        })}
      >
        {t("reviews.cut.apply")}
      </ActionButton>
      <p aria-live="polite" className={`w-full text-sm ${isOver ? "font-medium text-bad" : "text-muted"}`}>
        {facts.filter(Boolean).join(" · ")}
      </p>
    </Card>
  );
}
