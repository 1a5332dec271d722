import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/nav-link";
import { PageHeader } from "@/components/ui/page-header";

export function ManageProgrammeHeader({ base }: { base: string }): ReactNode {
  const t = useTranslations("programme");
  const path = `${base}/manage/programme`;
  const pages = (["auto", "rooms", "speakers", "publish"] as const).map((name) => ({
    href: `${path}/${name}`,
    label: t(`tabs.${name}`),
  }));
  return (
    <>
      <PageHeader title={t("title")} />
      <Tabs
        label={t("title")}
        items={[{ href: path, label: t("tabs.editor"), exact: true }, ...pages]}
        className="-mt-6 mb-5 border-b"
      />
    </>
  );
}
