"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { type ListQuery, Table, withQuery } from "@/components/ui/table";
import type { TableRow } from "@/lib/features/submissions/queries/table";
import { TickAll } from "./bulk-form";
import { Standing, TitleAndAuthors } from "./submission-table";

type Props = { rows: (Omit<TableRow, "updatedAt"> & { updated: string })[]; base: string; query: ListQuery };

/** A client component, so that a page carries its rows as data and not as a second copy of their markup. */
export function TeamTable({ rows, base, query }: Props): ReactNode {
  const t = useTranslations();
  return (
    <Table
      label={t("submissions.title")}
      rows={rows}
      rowKey={(row) => row.number}
      query={query}
      columns={[
        {
          header: <TickAll label={t("submissions.bulk.tickAll")} />,
          cell: ({ number }) => (
            <input
              type="checkbox"
              name="numbers[]"
              value={number}
              aria-label={t("submissions.bulk.tick", { number })}
              className="size-4 align-middle"
            />
          ),
          className: "w-8",
        },
        {
          header: "#",
          sort: "number",
          cell: (row) => row.number,
          numeric: true,
          secondary: true,
          className: "w-10 text-muted",
        },
        {
          header: t("submissions.fields.title"),
          sort: "title",
          cell: (row) => (
            <>
              <TitleAndAuthors row={row} base={base} />
              {row.tags.map((tag) => (
                <Link
                  key={tag}
                  href={withQuery({}, { tag })}
                  className="mt-1 mr-1 inline-block min-w-6 rounded bg-wash px-2 py-1 text-xs hover:text-accent"
                >
                  {tag}
                </Link>
              ))}
            </>
          ),
        },
        {
          header: t("submissions.fields.kindId"),
          sort: "kind",
          cell: (row) => [row.kind, row.track].filter(Boolean).join(" · "),
          secondary: true,
        },
        { header: t("submissions.fields.status"), sort: "status", cell: (row) => <Standing row={row} /> },
        {
          header: t("submissions.fields.updated"),
          sort: "updated",
          cell: (row) => row.updated,
          secondary: true,
          className: "whitespace-nowrap text-muted",
        },
      ]}
    />
  );
}
