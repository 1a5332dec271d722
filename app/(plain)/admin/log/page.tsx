import { page } from "@/app/_request/page";
import { AdminFrame } from "@/components/accounts/admin-frame";
import { AuditLog } from "@/components/dashboard/audit-log";
import { requireUser } from "@/lib/platform/access/actor";
import { listInstallationEntries } from "@/lib/platform/audit/queries";

export default page(async ({ actor, query, locale }) => {
  const timeZone = requireUser(actor).timeZone ?? "UTC";
  const list = await listInstallationEntries(actor, query, { locale, timeZone });
  return (
    <AdminFrame>
      <AuditLog list={list} query={query} timeZone={timeZone} />
    </AdminFrame>
  );
});
