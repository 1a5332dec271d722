import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/nav-link";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { isMailSent } from "@/lib/mail/delivery";

export function NotSentNotice({ className = "mb-6" }: { className?: string }): ReactNode {
  const t = useTranslations("mail");
  return (
    !isMailSent() && (
      <Notice tone="warn" className={className}>
        {t("notSent")}
      </Notice>
    )
  );
}

export function MailHeader({
  base,
  title,
  children,
}: {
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
      <NotSentNotice />
    </>
  );
}
