import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import { listReviewTasks } from "@/lib/features/reviews/queries/reviewing";
import { mayReview } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";

export async function ReviewingSummary({ scope }: { scope: Scope }): Promise<ReactNode> {
  if (scope.personIds.length === 0) return null;
  const [t, tasks] = await Promise.all([getTranslations("reviews"), listReviewTasks(scope)]);
  if (tasks.length === 0 && !mayReview(scope).ok) return null;
  return (
    <Section title={t("mine")}>
      <Card className="flex flex-wrap items-center justify-between gap-3">
        {t("progress", { done: tasks.filter(({ state }) => state === "done").length, total: tasks.length })}
        <ButtonLink href={`/c/${scope.conference.slug}/review`}>{t("openMine")}</ButtonLink>
      </Card>
    </Section>
  );
}
