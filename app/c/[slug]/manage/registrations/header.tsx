import type { ReactNode } from "react";
import { currentWords } from "@/app/_request/words";
import { Tabs } from "@/components/ui/nav-link";
import { PageHeader } from "@/components/ui/page-header";
import type { Usage } from "@/lib/features/registration/queries/usage";
import { readUsage } from "@/lib/features/registration/queries/usage";
import { mayOrganize } from "@/lib/platform/access/permission";
import type { Scope } from "@/lib/platform/access/scope";

const TABS = [
  "applications",
  "groups",
  "fees",
  "money",
  "statement",
  "lodging",
  "reports",
  "print",
  "settings",
] as const;
const NEEDS: Partial<Record<(typeof TABS)[number], keyof Usage>> = {
  applications: "applications",
  groups: "groups",
  money: "fees",
  statement: "fees",
  lodging: "lodging",
};

export async function RegistrationsHeader({
  scope,
  lead,
  children,
}: {
  scope: Scope;
  lead?: string;
  children?: ReactNode;
}): Promise<ReactNode> {
  const [{ t }, usage] = await Promise.all([currentWords(), readUsage(scope.conference.id)]);
  const here = `/c/${scope.conference.slug}/manage/registrations`;
  const tabs = TABS.filter((tab) => !NEEDS[tab] || usage[NEEDS[tab]]);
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
