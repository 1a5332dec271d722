import { conferencePage } from "@/app/_request/sensitive";
import { RichLine } from "@/components/markup/rendered";
import { TaskBadge } from "@/components/reviews/task-badge";
import { ButtonLink } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { formatMoment } from "@/lib/core/time/format";
import { getReviewerHome, nextToReview } from "@/lib/features/reviews/queries/reviewing";

export default conferencePage(async ({ scope, base, t, locale }) => {
  const { tasks, isMember, canBid } = await getReviewerHome(scope);
  const { reviewDeadline, timeZone } = scope.conference;
  const next = nextToReview(tasks);
  const lead = [
    tasks.length > 0 &&
      t("reviews.progress", { done: tasks.filter(({ state }) => state === "done").length, total: tasks.length }),
    reviewDeadline && t("reviews.due", { when: formatMoment(reviewDeadline, locale, timeZone) }),
  ];
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("reviews.mine")} lead={lead.filter(Boolean).join(" ")}>
        {isMember && <ButtonLink href={`${base}/review/expertise`}>{t("reviews.expertise.title")}</ButtonLink>}
        {canBid && (
          <ButtonLink variant={next ? "secondary" : "primary"} href={`${base}/review/bids`}>
            {t("reviews.bids.title")}
          </ButtonLink>
        )}
        {next && (
          <ButtonLink variant="primary" href={`${base}/review/${next}`}>
            {t("reviews.next")}
          </ButtonLink>
        )}
      </PageHeader>
      {tasks.length === 0 && <EmptyState title={t("reviews.noneAssigned")}>{t("reviews.noneAssignedHint")}</EmptyState>}
      <ul className="divide-y">
        {tasks.map(({ number, title, state }) => (
          <li key={number} className="flex items-baseline gap-4 py-3">
            <span className="w-8 shrink-0 text-sm text-muted tabular-nums">#{number}</span>
            <Link href={`${base}/review/${number}`} className="mr-auto min-w-0 font-serif text-lg hover:text-accent">
              <RichLine html={title} />
            </Link>
            <TaskBadge state={state} />
          </li>
        ))}
      </ul>
    </div>
  );
});
