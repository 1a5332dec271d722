import { conferencePage } from "@/app/_request/sensitive";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { RichLine } from "@/components/markup/rendered";
import { ConflictButtons } from "@/components/reviews/conflict-buttons";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { EmptyState, Section } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { listConflicts } from "@/lib/features/reviews/queries/conflicts";
import { resolveConflict } from "../actions";
import { ReviewingHeader } from "../header";

export default conferencePage(async ({ scope, query, slug, base, t }) => {
  const list = await listConflicts(scope, query);
  return (
    <>
      <ReviewingHeader scope={scope} />
      <Section title={t("reviews.conflicts.title")} lead={t("reviews.conflicts.lead", { count: list.suggested })}>
        {list.total === 0 && (
          <EmptyState title={t("reviews.conflicts.none")}>{t("reviews.conflicts.noneHint")}</EmptyState>
        )}
        <ul className="divide-y rounded-lg border bg-card empty:hidden">
          {list.rows.map((row) => (
            <li
              key={`${row.number} ${row.personId}`}
              className="grid grid-cols-1 items-baseline gap-x-6 gap-y-1.5 px-4 py-3 text-sm md:grid-cols-[1fr_1fr_14rem]"
            >
              <p>
                <span className="font-medium">{row.name}</span>{" "}
                {row.isSuggested && <Badge tone="warn">{t("reviews.conflicts.suggested")}</Badge>}
                <span className="block text-xs text-muted">{row.affiliation}</span>
                {t(row.reason.key, row.reason.values)}
              </p>
              <Link href={`${base}/manage/reviews/${row.number}`} className="font-serif text-base hover:text-accent">
                #{row.number} <RichLine html={row.title} />
              </Link>
              <ConflictButtons conflict={row} resolve={resolveConflict.bind(null, slug, row.number)} />
            </li>
          ))}
        </ul>
        <Pagination list={list} query={query} />
      </Section>
      <TableDownloads slug={slug} table="conflicts" />
    </>
  );
});
