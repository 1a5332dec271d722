import { conferencePage } from "@/app/_request/sensitive";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { TableDownloads } from "@/components/exchange/table-downloads";
import { RankingTable } from "@/components/reviews/ranking-table";
import { OutboxNotice, RoundGuide } from "@/components/reviews/round-guide";
import { ActionButton } from "@/components/ui/action-button";
import { ClientMessages } from "@/components/ui/client-messages";
import { SelectField } from "@/components/ui/fields";
import { Notice } from "@/components/ui/notice";
import { EmptyState } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { listKinds } from "@/lib/features/conferences/queries";
import { mayMail } from "@/lib/features/mail/policy";
import { sessionMinutes } from "@/lib/features/programme/queries/draft";
import { mayConfigure } from "@/lib/features/reviews/policy/roles";
import { listChairedTracks } from "@/lib/features/reviews/queries/chairing";
import { getRound } from "@/lib/features/reviews/queries/progress";
import { listRanking, RANKING_FILTERS } from "@/lib/features/reviews/queries/ranking";
import { getReviewSettings } from "@/lib/features/reviews/queries/settings";
import { decideByCut, release, saveDecisions } from "./actions";
import { Deputies } from "./deputies";
import { ReviewingHeader } from "./header";

export default conferencePage(async ({ scope, query, slug, base, t }) => {
  const settings = await getReviewSettings(scope);
  const [ranking, round, kinds, tracks, minutes] = await Promise.all([
    listRanking(scope, query),
    getRound(scope),
    listKinds(scope),
    listChairedTracks(scope),
    sessionMinutes(scope),
  ]);
  const filters = RANKING_FILTERS.map((value) => ({ value, label: t(`reviews.ranking.filters.${value}`) }));
  // The programme's room is the whole conference's, and says nothing about one track.
  const isWhole = scope.roles.includes("chair") && !query.track;
  const capacity = {
    places: isWhole ? settings.capacity : null,
    minutes: isWhole ? minutes : 0,
    taken: ranking.acceptedUnranked,
  };
  return (
    <>
      <ReviewingHeader scope={scope}>
        {round.unreleased > 0 && (
          <ActionButton variant="primary" action={release.bind(null, slug)} confirm={t("reviews.chair.releaseConfirm")}>
            {t("reviews.chair.release", { count: round.unreleased })}
          </ActionButton>
        )}
      </ReviewingHeader>
      <OutboxNotice count={round.heldMails} base={base} />
      {round.submissions + round.hidden > 0 && <RoundGuide round={round} base={base} />}
      {round.hidden > 0 && mayConfigure(scope).ok && <Deputies scope={scope} />}
      {scope.deputyFor.length > 0 && <Notice className="mb-6">{t("reviews.deputy.yours")}</Notice>}
      {round.submissions === 0 ? (
        <EmptyState title={t("reviews.chair.none")}>{t("reviews.chair.noneHint")}</EmptyState>
      ) : (
        <ClientMessages of={["reviews", "submissions"]}>
          <FilterBar label={t("reviews.ranking.search")} q={query.q}>
            <SelectField
              name="show"
              label={t("reviews.show")}
              blank={t("reviews.bids.filters.all")}
              options={filters}
              defaultValue={query.show}
            />
            {tracks.length > 1 && (
              <SelectField
                name="track"
                label={t("reviews.track")}
                blank={t("reviews.allTracks")}
                options={tracks}
                defaultValue={query.track}
              />
            )}
          </FilterBar>
          {ranking.total === 0 ? (
            <EmptyState title={t("reviews.noMatch")} />
          ) : (
            <RankingTable
              ranking={ranking}
              query={query}
              path={`${base}/manage/reviews`}
              kinds={kinds.map(({ id, name }) => ({ value: id, label: name }))}
              mayWrite={mayMail(scope).ok}
              capacity={capacity}
              decideMany={saveDecisions.bind(null, slug)}
              applyCut={decideByCut.bind(null, slug)}
            />
          )}
          <Pagination list={ranking} query={query} />
          <p className="mt-6 max-w-2xl text-sm leading-relaxed text-muted">{t("reviews.ranking.explanation")}</p>
        </ClientMessages>
      )}
      {round.submissions > 0 && <TableDownloads slug={slug} table="ranking" query={query} />}
      {round.written > 0 && <TableDownloads slug={slug} table="reviews" />}
    </>
  );
});
