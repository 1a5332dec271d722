import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/nav-link";
import { PageHeader } from "@/components/ui/page-header";
import type { Actor } from "@/lib/platform/access/actor";
import { NotSentNotice } from "./not-sent-notice";

export function MailHeader({
  actor,
  base,
  title,
  children,
}: {
  actor: Actor;
  base: string;
  title: string;
  children?: ReactNode;
}): ReactNode {
  const t = useTranslations("mail");
  const root = `${base}/manage/mail`;
  const items = [
    { href: root, label: t("log.title"), exact: true },
    ...(["outbox", "write", "templates"] as const).map((name) => ({
      href: `${root}/${name}`,
      label: t(`${name}.title`),
    })),
  ];
  return (
    <>
      <PageHeader title={title}>{children}</PageHeader>
      <Tabs label={t("title")} items={items} className="-mt-5 mb-6 border-b" />
      <NotSentNotice actor={actor} />
    </>
  );
}
