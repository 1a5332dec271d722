import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import type { Scope } from "@/lib/access/scope";
import { mayReview } from "@/lib/reviews/policy";
import { listReviewTasks } from "@/lib/reviews/reviewing";

export async function ReviewingSummary({ scope }: { scope: Scope }): Promise<ReactNode> {
  if (!mayReview(scope).ok) return null;
  const [t, tasks] = await Promise.all([getTranslations("reviews"), listReviewTasks(scope)]);
  return (
    <Section title={t("mine")}>
      <Card className="flex flex-wrap items-center justify-between gap-3">
        {t("progress", { done: tasks.filter(({ isDone }) => isDone).length, total: tasks.length })}
        <ButtonLink href={`/c/${scope.conference.slug}/review`}>{t("openMine")}</ButtonLink>
      </Card>
    </Section>
  );
}
