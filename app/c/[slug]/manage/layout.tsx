import { forbidden } from "next/navigation";
import { AccountTools } from "@/app/_request/account-tools";
import { conferencePage } from "@/app/_request/page";
import { ManageFrame } from "@/components/shell/frames";
import { ButtonLink } from "@/components/ui/button";
import { assertAllowed, isSignedIn, mayManage } from "@/lib/platform/access/permission";
import { SECTION_GROUPS } from "@/lib/platform/manifest/manifest";
import { sectionsFor } from "@/lib/workflows/dashboard/overview";

export default conferencePage(async ({ scope, actor, base, t, children }) => {
  assertAllowed(isSignedIn(actor));
  if (scope.suspendedRoles.length > 0) assertAllowed(mayManage(scope));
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
