import { conferencePage } from "@/app/_request/sensitive";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { BidList } from "@/components/reviews/bid-list";
import { ButtonLink } from "@/components/ui/button";
import { ClientMessages } from "@/components/ui/client-messages";
import { SelectField } from "@/components/ui/fields";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { listBids } from "@/lib/features/reviews/queries/bidding";
import { bid, declareConflict, readForBid } from "../actions";

export default conferencePage(async ({ scope, query, slug, base, t }) => {
  const list = await listBids(scope, query);
  const filters = (["all", "open", "bid"] as const).map((value) => ({
    value,
    label: t(`reviews.bids.filters.${value}`),
  }));
  return (
    <div className="max-w-4xl">
      <PageHeader
        title={t("reviews.bids.title")}
        lead={t("reviews.bids.lead")}
        back={{ href: `${base}/review`, label: t("reviews.mine") }}
      >
        <ButtonLink href={`${base}/review/expertise`}>{t("reviews.expertise.title")}</ButtonLink>
      </PageHeader>
      {list.isOpen ? (
        <ClientMessages of={["reviews"]}>
          {!list.hasExpertise && <Notice className="mb-5">{t("reviews.bids.noExpertise")}</Notice>}
          <FilterBar label={t("reviews.bids.search")} q={query.q}>
            <SelectField name="show" label={t("reviews.show")} options={filters} defaultValue={query.show} />
          </FilterBar>
          <p className="mb-3 text-[0.8125rem] text-muted max-md:hidden">{t("reviews.bids.keys")}</p>
          {list.total === 0 ? (
            <EmptyState title={t("reviews.noMatch")} />
          ) : (
            <BidList
              key={list.page}
              rows={list.rows}
              place={bid.bind(null, slug)}
              read={readForBid.bind(null, slug)}
              declare={declareConflict.bind(null, slug)}
            />
          )}
          <Pagination list={list} query={query} />
        </ClientMessages>
      ) : (
        <EmptyState title={t("reviews.bids.closed")}>{t("reviews.noneAssignedHint")}</EmptyState>
      )}
    </div>
  );
});
