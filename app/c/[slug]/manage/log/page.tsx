import { conferencePage } from "@/app/_request/sensitive";
import { AuditLog } from "@/components/dashboard/audit-log";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { PageHeader } from "@/components/ui/page-header";
import { listAuditEntries } from "@/lib/platform/audit/queries";

export default conferencePage(async ({ scope, query, t, locale }) => {
  const list = await listAuditEntries(scope, query, locale);
  return (
    <>
      <PageHeader title={t("dashboard.log.title")} lead={t("dashboard.log.lead")} />
      <AuditLog list={list} query={query} timeZone={scope.conference.timeZone} />
      <TableDownloads slug={scope.conference.slug} table="log" query={query} />
    </>
  );
});
