import { conferencePage } from "@/app/_request/sensitive";
import { FilterBar } from "@/components/dashboard/filter-bar";
import { ProposalForm } from "@/components/reviews/proposal-form";
import { ProposalPairs } from "@/components/reviews/proposal-pairs";
import { ProposalSummary } from "@/components/reviews/proposal-summary";
import { OutboxNotice } from "@/components/reviews/round-guide";
import { ActionButton } from "@/components/ui/action-button";
import { ClientMessages } from "@/components/ui/client-messages";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { LiveProgress } from "@/components/ui/progress";
import { Card, Section, Stack } from "@/components/ui/section";
import { Pagination } from "@/components/ui/table";
import { formatMoment } from "@/lib/core/time/format";
import { listChairedTracks } from "@/lib/features/reviews/queries/chairing";
import { getRound, getStaffing } from "@/lib/features/reviews/queries/progress";
import { getProposals } from "@/lib/features/reviews/queries/proposal-view";
import { getReviewSettings } from "@/lib/features/reviews/queries/settings";
import { mayOrganize } from "@/lib/platform/access/permission";
import { addPair, apply, discard, pinPair, propose, removePair, undo } from "../actions";
import { ReviewingHeader } from "../header";

export default conferencePage(async ({ scope, query, slug, base, t, locale }) => {
  const settings = await getReviewSettings(scope);
  const [{ open, lastApplied }, round, tracks, staffing] = await Promise.all([
    getProposals(scope, query),
    getRound(scope),
    listChairedTracks(scope),
    getStaffing(scope),
  ]);
  const isSolving = open?.task?.status === "queued" || open?.task?.status === "running";
  const result = open?.result;
  const form = <ProposalForm options={open?.options ?? settings} tracks={tracks} propose={propose.bind(null, slug)} />;
  return (
    <>
      <ReviewingHeader scope={scope} />
      <OutboxNotice count={round.heldMails} base={base} />
      <Stack>
        {staffing.invited > 0 && (
          <Notice>
            {t("reviews.assign.unanswered", { count: staffing.invited })}{" "}
            {mayOrganize(scope).ok && (
              <Link href={`${base}/manage/team`} className="link">
                {t("reviews.assign.toInvitations")}
              </Link>
            )}
          </Notice>
        )}
        {result?.tooFew && staffing.chairs > 0 && !open?.options.includeChairs && (
          <Notice>{t("reviews.assign.chairsLeftOut", { count: staffing.chairs })}</Notice>
        )}
        {lastApplied?.appliedAt && !open && (
          <Card className="flex flex-wrap items-center justify-between gap-3 text-sm">
            {t("reviews.assign.lastApplied", {
              when: formatMoment(lastApplied.appliedAt, locale, scope.conference.timeZone),
            })}
            <ActionButton
              small
              action={undo.bind(null, slug, lastApplied.id)}
              confirm={t("reviews.assign.undoConfirm")}
            >
              {t("reviews.assign.undo")}
            </ActionButton>
          </Card>
        )}
        {open?.task?.status === "failed" && <Notice tone="bad">{t("reviews.assign.failed")}</Notice>}
        {isSolving && (
          <Card className="flex items-center justify-between gap-6">
            <LiveProgress label={t("reviews.assign.solving")} value={open?.task?.progress ?? 0} />
            <ActionButton action={discard.bind(null, slug)}>{t("ui.cancel")}</ActionButton>
          </Card>
        )}
        {!isSolving && !result && (
          <Section
            title={t("reviews.assign.title")}
            lead={t("reviews.assign.lead", { short: round.short, members: round.members })}
          >
            <div className="max-w-2xl">{form}</div>
          </Section>
        )}
        {open && result && (
          <>
            <Section
              title={t("reviews.assign.proposal")}
              lead={t("reviews.assign.proposalLead")}
              actions={
                <>
                  <ActionButton
                    action={discard.bind(null, slug)}
                    confirm={result.isEdited ? t("reviews.assign.discardConfirm") : undefined}
                  >
                    {t("reviews.assign.discard")}
                  </ActionButton>
                  <ActionButton
                    variant="primary"
                    action={apply.bind(null, slug, open.id)}
                    disabled={result.changes.add + result.changes.drop === 0}
                  >
                    {t("reviews.assign.apply")}
                  </ActionButton>
                </>
              }
            >
              <ProposalSummary result={result} />
              <details
                open={result.bottlenecks.length > 0 || result.tooFew !== null || result.isOutdated}
                className="mt-4"
              >
                <summary className="py-1 text-sm font-medium">{t("reviews.assign.again")}</summary>
                <div className="mt-3 max-w-2xl">{form}</div>
              </details>
            </Section>
            <Section title={t("reviews.assign.weakest")} lead={t("reviews.assign.weakestLead")}>
              <FilterBar label={t("reviews.assign.search")} q={query.q} />
              <ClientMessages of={["reviews"]}>
                <ProposalPairs
                  rows={result.submissions.rows}
                  reviewers={result.reviewers}
                  path={`${base}/manage/reviews`}
                  add={addPair.bind(null, slug, open.id)}
                  remove={removePair.bind(null, slug, open.id)}
                  pin={pinPair.bind(null, slug)}
                />
              </ClientMessages>
              <Pagination list={result.submissions} query={query} />
            </Section>
          </>
        )}
      </Stack>
    </>
  );
});
