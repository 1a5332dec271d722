import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Tabs } from "@/components/ui/nav-link";
import { PageHeader } from "@/components/ui/page-header";
import { Stack } from "@/components/ui/section";

export function AccountFrame({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslations();
  const items = [
    { href: "/account", label: t("accounts.profile.title"), exact: true },
    { href: "/account/security", label: t("accounts.security.title") },
    { href: "/account/second-factor", label: t("accounts.secondFactor.title") },
    { href: "/account/tokens", label: t("api.tokens.title") },
    { href: "/account/data", label: t("accounts.data.title") },
  ];
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeader title={t("shell.account")} />
      <Tabs label={t("shell.account")} items={items} className="-mt-5 mb-8 border-b" />
      <Stack>{children}</Stack>
    </div>
  );
}
