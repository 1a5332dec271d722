import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { Tabs } from "@/components/ui/nav-link";
import { PageHeader } from "@/components/ui/page-header";
import { chargesFees } from "@/lib/features/registration/queries/rows";
import { mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";

const TABS = ["fees", "money", "statement", "reports", "print", "settings"] as const;

export async function RegistrationsHeader({
  scope,
  lead,
  children,
}: {
  scope: Scope;
  lead?: string;
  children?: ReactNode;
}): Promise<ReactNode> {
  const [{ t }, hasFees] = await Promise.all([currentWords(), chargesFees(scope.conference.id)]);
  const here = `/c/${scope.conference.slug}/manage/registrations`;
  const tabs = TABS.filter((tab) => hasFees || (tab !== "money" && tab !== "statement"));
  const items = [
    { href: here, label: t("registration.tabs.list"), exact: true },
    ...tabs.map((tab) => ({ href: `${here}/${tab}`, label: t(`registration.tabs.${tab}`) })),
  ];
  return (
    <>
      <PageHeader title={t("registration.list.title")} lead={lead}>
        {children}
      </PageHeader>
      {mayOrganize(scope).ok && (
        <Tabs label={t("registration.list.title")} items={items} className="-mt-5 mb-8 border-b" />
      )}
    </>
  );
}
