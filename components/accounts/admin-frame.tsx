import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/nav-link";
import { PageHeader } from "@/components/ui/page-header";

export function AdminFrame({ actions, children }: { actions?: ReactNode; children: ReactNode }): ReactNode {
  const t = useTranslations();
  const items = [
    { href: "/admin", label: t("accounts.admin.rights"), exact: true },
    { href: "/admin/mail", label: t("mail.unsent") },
    { href: "/admin/checks", label: t("operations.title") },
    { href: "/admin/log", label: t("dashboard.log.title") },
  ];
  return (
    <div className="mx-auto max-w-3xl">
      <PageHeader title={t("shell.administration")}>{actions}</PageHeader>
      <Tabs label={t("shell.administration")} items={items} className="-mt-5 mb-8 border-b" />
      {children}
    </div>
  );
}
