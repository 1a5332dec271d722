"use client";

import { Pin, Plus, Undo2, X } from "lucide-react";
import type { ReactNode } from "react";
import { RichLine } from "@/components/markup/rendered";
import { FormDialog } from "@/components/shell/form-dialog";
import { ActionButton } from "@/components/ui/action-button";
import type { ActionResult } from "@/components/ui/action-result";
import { type Option, SelectField } from "@/components/ui/fields";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import type { PairView, ProposalRow } from "@/lib/features/reviews/queries/proposal-view";
import { useWords } from "./use-words";

type PairAction = (number: number, reviewerId: string) => Promise<ActionResult>;
type Props = {
  rows: ProposalRow[];
  reviewers: Option[];
  path: string;
  add: PairAction;
  remove: PairAction;
  pin: PairAction;
};

export function ProposalPairs({ rows, reviewers, path, add, remove, pin }: Props): ReactNode {
  const { t } = useWords();
  const why = ({ bid, topics, text, change }: PairView): string =>
    [
      bid && t(`reviews.assign.why.${bid}`),
      topics > 0 && t("reviews.assign.why.topics", { share: topics }),
      text > 0 && t("reviews.assign.why.text", { share: text }),
    ]
      .filter(Boolean)
      .join(" · ") || t(change === "add" ? "reviews.assign.why.room" : "reviews.assign.why.none");

  const showPair = (number: number, pair: PairView): ReactNode => {
    const { reviewerId, name, change, isStarted } = pair;
    const button = (verb: "restore" | "pin" | "remove", action: PairAction, icon: ReactNode): ReactNode => (
      <ActionButton
        small
        variant="quiet"
        label={t(`reviews.assign.${verb}`, { name, number })}
        action={() => action(number, reviewerId)}
      >
        {icon}
      </ActionButton>
    );
    return (
      <li key={reviewerId} className="flex items-center">
        <p className="mr-auto min-w-0 text-sm">
          <span className={change === "drop" ? "line-through" : "font-medium"}>{name}</span>{" "}
          {change !== "add" && <Badge>{t(isStarted ? "reviews.states.started" : `reviews.assign.${change}`)}</Badge>}
          {pair.hasSuggestedConflict && <Badge tone="warn">{t("reviews.assign.suggestedConflict")}</Badge>}
          <span className="block text-xs text-muted">{why(pair)}</span>
        </p>
        {change === "drop"
          ? button("restore", add, <Undo2 aria-hidden />)
          : !isStarted && (
              <>
                {button("pin", pin, <Pin aria-hidden />)}
                {button("remove", remove, <X aria-hidden />)}
              </>
            )}
      </li>
    );
  };

  return (
    <ul className="divide-y rounded-lg border bg-card">
      {rows.map(({ number, title, points, missing, pairs }) => (
        <li key={number} className="grid grid-cols-1 gap-x-8 gap-y-2 px-4 py-3 md:grid-cols-2">
          <div>
            <Link href={`${path}/${number}`} className="font-serif text-base hover:text-accent">
              <RichLine html={title} />
            </Link>
            <div className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
              #{number} · {t("reviews.assign.points", { points })}
              {missing > 0 && <Badge tone="bad">{t("reviews.assign.missing", { count: missing })}</Badge>}
              <FormDialog
                small
                variant="quiet"
                title={t("reviews.assign.addTo", { number })}
                face={<Plus aria-hidden />}
                action={(form) => add(number, String(form.get("reviewerId")))}
              >
                <SelectField
                  name="reviewerId"
                  label={t("reviews.reviewer")}
                  hint={t("reviews.assign.addHint")}
                  blank=""
                  options={reviewers.filter(({ value }) => !pairs.some(({ reviewerId }) => reviewerId === value))}
                />
              </FormDialog>
            </div>
          </div>
          <ul className="grid content-start gap-1.5">{pairs.map((pair) => showPair(number, pair))}</ul>
        </li>
      ))}
    </ul>
  );
}
