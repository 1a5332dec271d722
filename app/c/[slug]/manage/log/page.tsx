import { conferencePage } from "@/app/_request/page";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { TextField } from "@/components/ui/fields";
import { PageHeader } from "@/components/ui/page-header";
import { Pagination, Table } from "@/components/ui/table";
import { listAuditEntries } from "@/lib/audit/queries";
import { formatMoment } from "@/lib/time/format";

export default conferencePage(async ({ scope, query, t, locale }) => {
  const list = await listAuditEntries(scope, query, locale);
  return (
    <>
      <PageHeader title={t("dashboard.log.title")} lead={t("dashboard.log.lead")} />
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
            cell: (row) => formatMoment(row.at, locale, scope.conference.timeZone),
            className: "text-muted md:whitespace-nowrap",
          },
          { header: t("dashboard.log.who"), cell: (row) => row.actorName || t("dashboard.log.system") },
          { header: t("dashboard.log.what"), cell: (row) => t(row.what.key, row.what.values) },
        ]}
      />
      {list.total === 0 && <p className="mt-4 text-sm text-muted">{t("dashboard.noMatch")}</p>}
      <Pagination list={list} query={query} />
      <TableDownloads slug={scope.conference.slug} table="log" query={query} />
    </>
  );
});
