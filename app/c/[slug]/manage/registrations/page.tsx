import { conferencePage } from "@/app/_request/page";
import { ActionButton } from "@/components/ui/action-button";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { Pagination, Table } from "@/components/ui/table";
import { mayOrganize } from "@/lib/access/verdict";
import { isRegistrationOpen } from "@/lib/registration/policy";
import { listRegistrations } from "@/lib/registration/queries";
import { switchRegistration } from "./actions";

export default conferencePage(async ({ scope, query, slug, t }) => {
  const list = await listRegistrations(scope, query);
  const open = scope.conference.registrationOpen;
  return (
    <>
      <PageHeader
        title={t("registration.list.title")}
        lead={t(isRegistrationOpen(scope.conference) ? "registration.isOpen" : "registration.closed")}
      >
        {mayOrganize(scope).ok && (
          <ActionButton variant={open ? "secondary" : "primary"} action={switchRegistration.bind(null, slug, !open)}>
            {t(open ? "registration.list.close" : "registration.list.open")}
          </ActionButton>
        )}
      </PageHeader>
      {list.total === 0 ? (
        <EmptyState title={t("registration.list.none")}>{t("registration.list.noneHint")}</EmptyState>
      ) : (
        <Table
          label={t("registration.list.title")}
          rows={list.rows}
          rowKey={(row) => row.id}
          columns={[
            { header: t("people.fields.name"), cell: (row) => row.name },
            { header: t("people.fields.affiliation"), cell: (row) => row.affiliation, secondary: true },
            { header: t("people.fields.email"), cell: (row) => row.email, secondary: true },
            { header: t("registration.needs"), cell: (row) => row.needs, secondary: true },
            {
              header: t("registration.list.status"),
              cell: ({ status }) => (
                <Badge tone={status === "confirmed" ? "good" : "neutral"}>{t(`registration.status.${status}`)}</Badge>
              ),
            },
          ]}
        />
      )}
      <Pagination list={list} query={query} />
    </>
  );
});
