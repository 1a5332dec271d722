"use client";

import { type ReactNode, useState } from "react";
import { WriteLink } from "@/components/mail/ticked-rows";
import { RichLine } from "@/components/markup/rendered";
import { FormDialog } from "@/components/shell/form-dialog";
import { StatusBadge } from "@/components/submissions/status-badge";
import type { ActionResult, FormAction } from "@/components/ui/action-result";
import type { Option } from "@/components/ui/fields";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { type Column, type ListQuery, Table } from "@/components/ui/table";
import type { Ranking, RankingRow } from "@/lib/features/reviews/queries/ranking";
import { type Capacity, type Cut, CutLine, suggestCut } from "./cut-line";
import { DecisionFields } from "./decision-fields";
import { formatScore } from "./scores";
import { useWords } from "./use-words";

type Props = {
  ranking: Ranking;
  query: ListQuery;
  path: string;
  kinds: Option[];
  capacity: Capacity;
  decideMany: FormAction;
  mayWrite: boolean;
  applyCut: (cut: Cut) => Promise<ActionResult>;
};

export function RankingTable({
  ranking,
  query,
  path,
  kinds,
  capacity,
  mayWrite,
  decideMany,
  applyCut,
}: Props): ReactNode {
  const { t, locale } = useWords();
  const { rows, order, isInRankOrder } = ranking;
  const [moved, setMoved] = useState<number | null>(null);
  const [ticked, setTicked] = useState<number[]>([]);
  const position = Math.min(order.length, moved ?? suggestCut(order, capacity));
  const hasLine = order.some(({ decision }) => !decision);
  const selected = rows.map(({ number }) => number).filter((number) => ticked.includes(number));
  const isAbove = ({ rank }: RankingRow): boolean => hasLine && rank !== null && rank <= position;
  const lastAbove = isInRankOrder ? rows.findLast(isAbove) : undefined;

  const tick = (label: string, numbers: number[]): ReactNode => (
    <input
      type="checkbox"
      aria-label={label}
      className="size-4 align-middle"
      checked={numbers.every((number) => selected.includes(number))}
      onChange={({ target }) =>
        setTicked(target.checked ? [...selected, ...numbers] : selected.filter((number) => !numbers.includes(number)))
      }
    />
  );
  const decisionOf = (row: RankingRow): ReactNode =>
    row.decision && (
      <>
        <StatusBadge status={row.decision} />
        <span className="block text-xs text-muted">
          {[row.acceptedAs, !row.isReleased && t("reviews.ranking.unreleased")].filter(Boolean).join(" · ")}
        </span>
      </>
    );
  const columns: Column<RankingRow>[] = [
    {
      header: tick(
        t("reviews.ranking.selectAll"),
        rows.map(({ number }) => number),
      ),
      cell: ({ number }) => tick(t("reviews.ranking.select", { number }), [number]),
      className: "w-8",
    },
    {
      header: t("reviews.ranking.rank"),
      sort: "rank",
      numeric: true,
      secondary: true,
      className: "w-10",
      cell: (row) => row.rank,
    },
    {
      header: t("reviews.submission"),
      sort: "number",
      cell: (row) => (
        <div data-above={isAbove(row) || undefined} data-cut={row === lastAbove || undefined}>
          <Link href={`${path}/${row.number}`} className="font-serif text-base hover:text-accent">
            <RichLine html={row.title} />
          </Link>
          <p className="text-xs text-muted">
            #{row.number} · {row.kind} ·{" "}
            {t("reviews.ranking.written", { done: row.scores.length, total: row.assigned })}{" "}
            {isAbove(row) && <span className="sr-only">{t("reviews.cut.above")}</span>}
            {row.isDisputed && <Badge tone="warn">{t("reviews.ranking.filters.disputed")}</Badge>}
          </p>
          <div className="mt-1 md:hidden">{decisionOf(row)}</div>
        </div>
      ),
    },
    {
      header: t("reviews.ranking.scores"),
      secondary: true,
      className: "whitespace-nowrap text-muted tabular-nums",
      cell: ({ scores }) =>
        scores.map((score) => formatScore(score, locale, Number.isInteger(score) ? 0 : 1)).join(" · "),
    },
    {
      header: t("reviews.ranking.mean"),
      sort: "mean",
      numeric: true,
      secondary: true,
      cell: (row) => formatScore(row.mean, locale),
    },
    {
      header: t("reviews.ranking.calibrated"),
      numeric: true,
      className: "font-semibold",
      cell: (row) => formatScore(row.calibrated, locale),
    },
    { header: t("reviews.chair.decision"), secondary: true, cell: decisionOf },
  ];

  return (
    <>
      {hasLine && <CutLine order={order} position={position} onMove={setMoved} capacity={capacity} apply={applyCut} />}
      <div className="[&_tr:has([data-above])]:bg-accent-wash/60 [&_tr:has([data-cut])]:border-b-[3px] [&_tr:has([data-cut])]:border-accent">
        <Table
          label={t("reviews.tabs.ranking")}
          rows={rows}
          rowKey={(row) => row.number}
          columns={columns}
          query={query}
        />
      </div>
      {selected.length > 0 && (
        <div className="sticky bottom-4 mt-4 flex flex-wrap justify-center gap-2">
          <FormDialog
            variant="primary"
            className="shadow-lg"
            title={t("reviews.ranking.decideMany", { count: selected.length })}
            action={async (form) => {
              const result = await decideMany(form);
              if (result.ok) setTicked([]);
              return result;
            }}
          >
            {selected.map((number) => (
              <input key={number} type="hidden" name="numbers[]" value={number} />
            ))}
            <DecisionFields kinds={kinds} decision="accepted" />
          </FormDialog>
          {mayWrite && <WriteLink to="submissions" rows={selected} />}
        </div>
      )}
    </>
  );
}
