import { conferencePage } from "@/app/_request/sensitive";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { PeopleTable } from "@/components/mail/people-table";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { Pagination } from "@/components/ui/table";
import { indexName } from "@/lib/core/text/names";
import { mayMail } from "@/lib/features/mail/policy";
import { listPeople } from "@/lib/features/people/queries/directory";

export default conferencePage(async ({ scope, base, query, t }) => {
  const list = await listPeople(scope, query);
  return (
    <>
      <PageHeader title={t("people.directory.title")} lead={t("people.directory.lead")}>
        <ButtonLink href={`${base}/manage/people/duplicates`}>{t("people.duplicates.title")}</ButtonLink>
      </PageHeader>
      <FilterBar label={t("people.directory.search")} q={query.q} />
      <PeopleTable
        mayWrite={mayMail(scope).ok}
        personOf={(row) => ({ id: row.id, name: indexName(row) })}
        label={t("people.directory.title")}
        rows={list.rows}
        rowKey={(row) => row.id}
        query={query}
        columns={[
          {
            header: t("people.fields.name"),
            sort: "name",
            cell: (row) => (
              <Link href={`${base}/manage/people/${row.id}`} className="link">
                {indexName(row)}
              </Link>
            ),
          },
          { header: t("people.fields.affiliation"), sort: "affiliation", cell: (row) => row.affiliation },
          { header: t("people.fields.email"), cell: (row) => row.email, secondary: true },
          {
            header: t("people.fields.role"),
            cell: (row) => [...new Set(row.roles.map(({ role }) => t(`people.roles.${role}`)))].join(", "),
            secondary: true,
          },
        ]}
      />
      {list.total === 0 && <p className="mt-4 text-sm text-muted">{t("dashboard.noMatch")}</p>}
      <Pagination list={list} query={query} />
      <TableDownloads slug={scope.conference.slug} table="people" query={query} />
    </>
  );
});
