import type { ReactNode } from "react";
import { type NavItem, Tabs } from "@/components/ui/nav-link";
import { PageHeader } from "@/components/ui/page-header";
import { Stack } from "@/components/ui/section";

export function TabbedPage({
  title,
  tabs,
  children,
}: {
  title: string;
  tabs: NavItem[];
  children: ReactNode;
}): ReactNode {
  return (
    <div className="max-w-3xl">
      <PageHeader title={title} />
      <Tabs label={title} items={tabs} className="-mt-5 mb-8 border-b" />
      <Stack>{children}</Stack>
    </div>
  );
}
