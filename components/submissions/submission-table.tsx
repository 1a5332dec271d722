import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { RichLine } from "@/components/markup/rendered";
import { Link } from "@/components/ui/link";
import { Table } from "@/components/ui/table";
import type { SubmissionSummary } from "@/lib/submissions/queries";
import { StatusBadge } from "./status-badge";

export function SubmissionTable({ rows, base }: { rows: SubmissionSummary[]; base: string }): ReactNode {
  const t = useTranslations("submissions");
  return (
    <Table
      label={t("title")}
      rows={rows}
      rowKey={(row) => row.number}
      columns={[
        { header: "#", cell: (row) => row.number, numeric: true, className: "w-10 text-muted" },
        {
          header: t("fields.title"),
          cell: (row) => (
            <>
              <Link href={`${base}/submissions/${row.number}`} className="font-serif text-base hover:text-accent">
                <RichLine html={row.title} />
              </Link>
              <p className="text-[0.8125rem] text-muted">{row.authors}</p>
            </>
          ),
        },
        { header: t("fields.kind"), cell: (row) => row.kind, secondary: true },
        { header: t("fields.status"), cell: (row) => <StatusBadge status={row.status} /> },
      ]}
    />
  );
}
