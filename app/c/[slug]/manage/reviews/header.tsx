import type { ReactNode } from "react";
import { useWords } from "@/components/reviews/use-words";
import { Tabs } from "@/components/ui/nav-link";
import { PageHeader } from "@/components/ui/page-header";
import { mayConfigure } from "@/lib/features/reviews/policy/roles";
import type { Scope } from "@/lib/platform/access/scope";

const TABS = ["ranking", "assign", "reviewers", "conflicts", "settings"] as const;

export function ReviewingHeader({ scope, children }: { scope: Scope; children?: ReactNode }): ReactNode {
  const { t } = useWords();
  const path = `/c/${scope.conference.slug}/manage/reviews`;
  const items = TABS.filter((tab) => tab !== "settings" || mayConfigure(scope).ok).map((tab) => ({
    href: tab === "ranking" ? path : `${path}/${tab}`,
    label: t(`reviews.tabs.${tab}`),
    exact: true,
  }));
  return (
    <>
      <PageHeader title={t("reviews.chair.title")}>{children}</PageHeader>
      <Tabs label={t("reviews.chair.title")} items={items} className="-mt-5 mb-8 border-b" />
    </>
  );
}
