import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { PrintButton } from "@/components/programme/reader-tools";
import { ButtonLink } from "@/components/ui/button";
import { Tabs } from "@/components/ui/nav-link";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState } from "@/components/ui/section";

type Props = {
  base: string;
  isPublished: boolean;
  hasRooms: boolean;
  title?: string;
  lead?: ReactNode;
  children?: ReactNode;
};

export function ProgrammeHeader({ base, isPublished, hasRooms, title, lead, children }: Props): ReactNode {
  const t = useTranslations();
  const path = `${base}/programme`;
  const views = (["overview", "rooms", "changes"] as const)
    .filter((view) => hasRooms || view !== "rooms")
    .map((view) => ({ href: `${path}/${view}`, label: t(`programme.views.${view}`) }));
  if (!isPublished) {
    return (
      <>
        <PageHeader title={t("programme.title")} />
        <EmptyState title={t("programme.notYet")}>{t("site.comeBack")}</EmptyState>
      </>
    );
  }
  return (
    <>
      <PageHeader title={title ?? t("programme.title")} lead={lead}>
        {children}
        <ButtonLink file small href={`${path}/calendar.ics`}>
          {t("programme.calendar")}
        </ButtonLink>
        <ButtonLink file small href={`${base}/pocket.pdf`}>
          {t("programme.pocket")}
        </ButtonLink>
        <PrintButton label={t("programme.print")} />
      </PageHeader>
      <Tabs
        label={t("programme.views.label")}
        items={[{ href: path, label: t("programme.views.list"), exact: true }, ...views]}
        className="-mt-5 mb-6 border-b"
      />
    </>
  );
}
