import { conferencePage } from "@/app/_request/page";
import { PageHeader } from "@/components/ui/page-header";
import { Pagination, Table } from "@/components/ui/table";
import { listAuditEntries } from "@/lib/audit/queries";
import { formatMoment } from "@/lib/time/format";

export default conferencePage(async ({ scope, query, t, locale }) => {
  const list = await listAuditEntries(scope, query);
  return (
    <>
      <PageHeader title={t("dashboard.log.title")} lead={t("dashboard.log.lead")} />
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
      <Pagination list={list} query={query} />
    </>
  );
});
