import { AccountTools } from "@/app/_request/account-tools";
import { conferencePage } from "@/app/_request/page";
import { SiteFrame } from "@/components/shell/frames";
import { ButtonLink } from "@/components/ui/button";
import type { NavItem } from "@/components/ui/nav-link";
import { Notice } from "@/components/ui/notice";
import { listMenuPages } from "@/lib/features/conferences/queries";
import { getSiteParts } from "@/lib/features/proceedings/queries/site/parts";
import type { SiteParts } from "@/lib/features/proceedings/schema/site";
import { isRegistrationOpen } from "@/lib/features/registration/policy";
import { mayManage } from "@/lib/platform/access/permission";
import { hasRole } from "@/lib/platform/access/scope";
import { absoluteUrl } from "@/lib/platform/settings/settings";

export default conferencePage(async ({ scope, actor, base, t, children }) => {
  const [parts, ownPages] = await Promise.all([getSiteParts(scope), listMenuPages(scope)]);
  const parted = (...names: Exclude<keyof SiteParts, "book">[]): NavItem[] =>
    names.filter((name) => parts[name]).map((name) => ({ href: `${base}/${name}`, label: t(`site.menu.${name}`) }));
  // On a phone only the first few are in sight.
  const links = [
    { href: base, label: t("site.menu.home"), exact: true },
    actor.kind === "user" && { href: `${base}/me`, label: t("dashboard.mine") },
    hasRole(scope, "reviewer") && { href: `${base}/review`, label: t("reviews.mine") },
    ...parted("programme"),
    isRegistrationOpen(scope.conference) && { href: `${base}/register`, label: t("site.menu.register"), live: true },
    ...parted("abstracts", "people", "committees", "venue", "news"),
    ...ownPages.map(({ ref, title }) => ({ href: `${base}/info/${ref}`, label: title })),
  ].filter((link) => link !== false);
  const tools = (
    <>
      {mayManage(scope).ok && (
        <ButtonLink href={`${base}/manage`} small>
          {t("shell.manage")}
        </ButtonLink>
      )}
      <AccountTools />
    </>
  );
  return (
    <SiteFrame name={scope.conference.name} href={base} links={links} tools={tools}>
      <meta property="og:site_name" content={scope.conference.name} />
      <meta property="og:image" content={absoluteUrl(`${base}/preview.png`)} />
      <meta name="twitter:card" content="summary_large_image" />
      {parts.news && (
        <link rel="alternate" type="application/atom+xml" title={t("site.menu.news")} href={`${base}/news/feed.xml`} />
      )}
      {scope.conference.status === "draft" && (
        <Notice tone="warn" className="mb-8">
          {t("conferences.draftNotice")}
        </Notice>
      )}
      {scope.conference.status === "archived" && (
        <Notice tone="neutral" className="mb-8">
          {t("conferences.archivedNotice")}
        </Notice>
      )}
      {children}
    </SiteFrame>
  );
});
