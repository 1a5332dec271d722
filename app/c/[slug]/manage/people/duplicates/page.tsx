import { conferencePage } from "@/app/_request/sensitive";
import { PersonSummary } from "@/components/people/person-summary";
import { Rows } from "@/components/shell/rows";
import { ActionButton } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { listDuplicates } from "@/lib/features/people/queries/duplicates";
import { tellApart } from "../actions";

export default conferencePage(async ({ scope, slug, base, query, t }) => {
  const list = await listDuplicates(scope, query);
  const root = `${base}/manage/people`;
  return (
    <div className="max-w-4xl">
      <PageHeader
        title={t("people.duplicates.title")}
        lead={t("people.duplicates.lead")}
        back={{ href: root, label: t("people.directory.title") }}
      />
      {list.total === 0 && (
        <EmptyState title={t("people.duplicates.none")}>{t("people.duplicates.noneHint")}</EmptyState>
      )}
      <Rows>
        {list.rows.map(([one, other]) => (
          <li key={one.id + other.id} className="grid items-start gap-4 p-4 md:grid-cols-[1fr_1fr_auto]">
            <PersonSummary person={one} />
            <PersonSummary person={other} />
            <div className="flex gap-2">
              <ButtonLink small href={`${root}/${one.id}/merge?with=${other.id}`}>
                {t("people.merge.compare")}
              </ButtonLink>
              <ActionButton
                small
                variant="quiet"
                action={tellApart.bind(null, slug, one.id, other.id)}
                confirm={t("people.duplicates.distinctConfirm")}
              >
                {t("people.duplicates.distinct")}
              </ActionButton>
            </div>
          </li>
        ))}
      </Rows>
      <Pagination list={list} query={query} />
    </div>
  );
});
