import { conferencePage } from "@/app/_request/page";
import { RichLine } from "@/components/markup/rendered";
import { Link } from "@/components/ui/link";
import { Badge } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";
import { listReviewTasks } from "@/lib/reviews/reviewing";

export default conferencePage(async ({ scope, base, t }) => {
  const tasks = await listReviewTasks(scope);
  return (
    <div className="max-w-3xl">
      <PageHeader title={t("reviews.mine")} />
      {tasks.length === 0 && <EmptyState title={t("reviews.noneAssigned")}>{t("reviews.noneAssignedHint")}</EmptyState>}
      <ul className="divide-y">
        {tasks.map(({ number, title, isDone }) => (
          <li key={number} className="flex items-baseline justify-between gap-4 py-3">
            <Link href={`${base}/review/${number}`} className="font-serif text-lg hover:text-accent">
              <RichLine html={title} />
            </Link>
            <Badge tone={isDone ? "good" : "warn"}>{t(isDone ? "reviews.done" : "reviews.pending")}</Badge>
          </li>
        ))}
      </ul>
    </div>
  );
});
