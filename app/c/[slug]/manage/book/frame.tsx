import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { Tabs } from "@/components/ui/nav-link";
import { PageHeader } from "@/components/ui/page-header";
import { Stack } from "@/components/ui/section";
import { build } from "./actions";

export function BookFrame({ slug, wide, children }: { slug: string; wide?: boolean; children: ReactNode }): ReactNode {
  const t = useTranslations("proceedings");
  const path = `/c/${slug}/manage/book`;
  const tabs = [
    { href: path, label: t("tabs.proof"), exact: true },
    ...(["parts", "design", "imprint"] as const).map((name) => ({ href: `${path}/${name}`, label: t(`tabs.${name}`) })),
  ];
  return (
    <div className="max-w-5xl">
      <PageHeader title={t("book")} lead={t("lead")}>
        <ActionButton variant="primary" action={build.bind(null, slug)}>
          {t("build")}
        </ActionButton>
      </PageHeader>
      <Tabs label={t("book")} items={tabs} className="-mt-5 mb-8 border-b" />
      <Stack className={wide ? "" : "max-w-3xl"}>{children}</Stack>
    </div>
  );
}
