import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { ProposalResult } from "@/lib/features/reviews/queries/proposal-view";
import { BarChart } from "./bar-chart";
import { useWords } from "./use-words";

const NAMED = 10;

export function ProposalSummary({ result }: { result: ProposalResult }): ReactNode {
  const { t } = useWords();
  const { total, optimum, maxLoad, isEdited, changes, bottlenecks, loads, bids } = result;
  const some = (items: string[]): string =>
    items.length > NAMED
      ? t("reviews.assign.andMore", { list: items.slice(0, NAMED).join(", "), count: items.length - NAMED })
      : items.join(", ");
  const isUnguided = total === 0 && bids.every(({ bid, pairs }) => bid === "none" || pairs === 0);
  const standing = isEdited ? "edited" : total < optimum ? "traded" : isUnguided ? "unguided" : "optimal";
  return (
    <div className="grid gap-4">
      {result.isOutdated && <Notice tone="warn">{t("reviews.assign.changedSince")}</Notice>}
      {(bottlenecks.length > 0 || result.tooFew) && (
        <Notice tone="warn" className="grid gap-2">
          <p className="font-semibold">{t("reviews.assign.impossible")}</p>
          {result.tooFew && <p>{t("reviews.assign.tooFew", result.tooFew)}</p>}
          {bottlenecks.map(({ kind, gap, numbers, names }) => (
            <p key={`${kind} ${numbers} ${names}`}>
              {t(`reviews.assign.bottlenecks.${kind}`, {
                gap,
                submissions: some(numbers.map((number) => `#${number}`)),
                reviewers: some(names),
              })}
            </p>
          ))}
        </Notice>
      )}
      <p className="max-w-2xl leading-relaxed">
        {t("reviews.assign.changes", { ...changes, maxLoad })} {t(`reviews.assign.${standing}`, { total, optimum })}
      </p>
      {result.apart > 0 && <Notice tone="neutral">{t("reviews.assign.apart", { count: result.apart })}</Notice>}
      <div className="grid gap-4 md:grid-cols-2">
        <BarChart
          title={t("reviews.assign.loadChart")}
          bars={loads.map(({ load, reviewers }) => ({ label: t("reviews.assign.load", { load }), value: reviewers }))}
        />
        <BarChart
          title={t("reviews.assign.bidChart")}
          bars={bids.map(({ bid, pairs }) => ({ label: t(`reviews.assign.why.${bid}`), value: pairs }))}
        />
      </div>
    </div>
  );
}
