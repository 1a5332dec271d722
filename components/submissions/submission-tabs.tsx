import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/nav-link";

export function SubmissionTabs({ base }: { base: string }): ReactNode {
  const t = useTranslations("submissions");
  const path = `${base}/manage/submissions`;
  const items = [
    { href: path, label: t("all"), exact: true },
    { href: `${path}/form`, label: t("form.title") },
    { href: `${path}/duplicates`, label: t("duplicates.title") },
  ];
  return <Tabs label={t("title")} items={items} className="-mt-4 mb-6 border-b" />;
}
