import { conferencePage } from "@/app/_request/page";
import { RichLine } from "@/components/markup/rendered";
import { StatusBadge } from "@/components/submissions/status-badge";
import { ActionButton } from "@/components/ui/action-button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { Pagination, Table } from "@/components/ui/table";
import { listRanking } from "@/lib/reviews/chairing";
import { countUnreleased } from "@/lib/reviews/decisions";
import { release } from "./actions";

export default conferencePage(async ({ scope, query, slug, base, t, locale }) => {
  const [list, count] = await Promise.all([listRanking(scope, query), countUnreleased(scope)]);
  return (
    <>
      <PageHeader title={t("reviews.chair.title")} lead={t("reviews.chair.lead")}>
        {count > 0 && (
          <ActionButton variant="primary" action={release.bind(null, slug)} confirm={t("reviews.chair.releaseConfirm")}>
            {t("reviews.chair.release", { count })}
          </ActionButton>
        )}
      </PageHeader>
      {list.total === 0 ? (
        <EmptyState title={t("submissions.none")}>{t("submissions.noneHint")}</EmptyState>
      ) : (
        <Table
          label={t("reviews.chair.title")}
          rows={list.rows}
          rowKey={(row) => row.number}
          columns={[
            { header: "#", cell: (row) => row.number, numeric: true, className: "w-10 text-muted" },
            {
              header: t("submissions.fields.title"),
              cell: (row) => (
                <Link href={`${base}/manage/reviews/${row.number}`} className="font-serif text-base hover:text-accent">
                  <RichLine html={row.title} />
                </Link>
              ),
            },
            {
              header: t("reviews.written"),
              cell: (row) => `${row.done} / ${row.assigned}`,
              numeric: true,
              secondary: true,
            },
            {
              header: t("reviews.chair.mean"),
              cell: (row) => row.mean?.toLocaleString(locale, { minimumFractionDigits: 1, maximumFractionDigits: 1 }),
              numeric: true,
            },
            {
              header: t("reviews.chair.decision"),
              cell: (row) => row.decision && <StatusBadge status={row.decision} />,
            },
          ]}
        />
      )}
      <Pagination list={list} query={query} />
    </>
  );
});
