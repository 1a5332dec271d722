import { forbidden } from "next/navigation";
import { AccountTools } from "@/app/_request/account-tools";
import { conferencePage } from "@/app/_request/page";
import { ManageFrame } from "@/components/shell/frames";
import { ButtonLink } from "@/components/ui/button";
import { SECTION_GROUPS } from "@/lib/features/conferences/agenda-types";
import { demand, isKnown, mayManage } from "@/lib/platform/access/verdict";
import { sectionsFor } from "@/lib/workflows/dashboard/agendas";

export default conferencePage(async ({ scope, actor, base, t, children }) => {
  demand(isKnown(actor));
  if (!mayManage(scope).ok) forbidden();
  const sections = sectionsFor(scope);
  const groups = SECTION_GROUPS.map((group) => ({
    title: group === "overview" ? null : t(`shell.groups.${group}`),
    links: sections
      .filter((section) => section.group === group)
      .map(({ path, label }) => ({
        href: [base, "manage", path].filter(Boolean).join("/"),
        label: t(label),
        exact: !path,
      })),
  })).filter(({ links }) => links.length > 0);
  const tools = (
    <>
      <ButtonLink href={base} small>
        {t("shell.viewSite")}
      </ButtonLink>
      <AccountTools />
    </>
  );
  return (
    <ManageFrame name={scope.conference.name} href={`${base}/manage`} groups={groups} tools={tools}>
      {children}
    </ManageFrame>
  );
});
