import { useLocale, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { TextField } from "@/components/ui/fields";
import { type ListQuery, Pagination, Table } from "@/components/ui/table";
import { formatMoment } from "@/lib/core/time/format";
import type { AuditLog as Entries } from "@/lib/platform/audit/queries";
import { FilterBar } from "./filter-bar";

export function AuditLog({ list, query, timeZone }: { list: Entries; query: ListQuery; timeZone: string }): ReactNode {
  const t = useTranslations();
  const locale = useLocale();
  return (
    <>
      <FilterBar label={t("dashboard.log.search")} q={query.q}>
        <TextField name="from" type="date" label={t("dashboard.log.from")} defaultValue={query.from} />
        <TextField name="to" type="date" label={t("dashboard.log.to")} defaultValue={query.to} />
      </FilterBar>
      <Table
        label={t("dashboard.log.title")}
        rows={list.rows}
        rowKey={(row) => row.id}
        columns={[
          {
            header: t("dashboard.log.when"),
            cell: (row) => formatMoment(row.at, locale, timeZone),
            className: "min-w-32 text-muted md:whitespace-nowrap",
          },
          { header: t("dashboard.log.who"), cell: (row) => row.actorName || t("dashboard.log.system") },
          { header: t("dashboard.log.what"), cell: (row) => t(row.what.key, row.what.values) },
        ]}
      />
      {list.total === 0 && (
        <p className="mt-4 text-sm text-muted">
          {t(Object.values(query).some(Boolean) ? "dashboard.noMatch" : "dashboard.log.empty")}
        </p>
      )}
      <Pagination list={list} query={query} />
    </>
  );
}
