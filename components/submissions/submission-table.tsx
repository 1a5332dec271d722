import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RichLine } from "@/components/markup/rendered";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import type { SubmissionSummary } from "@/lib/features/submissions/queries/submission";
import { StatusBadge } from "./status-badge";

export function TitleAndAuthors({ row, base }: { row: SubmissionSummary; base: string }): ReactNode {
  const t = useTranslations("submissions");
  return (
    <>
      <Link href={`${base}/submissions/${row.number}`} className="font-serif text-base leading-snug hover:text-accent">
        {row.title ? <RichLine html={row.title} /> : t("untitled")}
      </Link>
      <p className="text-[0.8125rem] text-muted">{row.authors}</p>
    </>
  );
}

export function Standing({ row: { status, isConfirmed, hasFinal } }: { row: SubmissionSummary }): ReactNode {
  const t = useTranslations("submissions");
  const marks = [
    isConfirmed && t("confirmed"),
    hasFinal && t(status === "revision" ? "versions.stages.revised" : "versions.stages.final"),
  ].filter(Boolean);
  return (
    <>
      <StatusBadge status={status} />
      {marks.length > 0 && <p className="mt-1 text-xs text-muted">{marks.join(" · ")}</p>}
    </>
  );
}

export function SubmissionTable({ rows, base }: { rows: SubmissionSummary[]; base: string }): ReactNode {
  const t = useTranslations("submissions");
  return (
    <Table
      label={t("title")}
      rows={rows}
      rowKey={(row) => row.number}
      columns={[
        { header: "#", cell: (row) => row.number, numeric: true, className: "w-10 text-muted" },
        { header: t("fields.title"), cell: (row) => <TitleAndAuthors row={row} base={base} /> },
        { header: t("fields.kindId"), cell: (row) => row.kind, secondary: true },
        { header: t("fields.status"), cell: (row) => <Standing row={row} /> },
      ]}
    />
  );
}
