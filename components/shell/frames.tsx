import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";
import { type NavItem, NavLink, Tabs } from "@/components/ui/nav-link";
import type { FrameProps } from "./plain-frame";

type Titled = FrameProps & { name: string; href: string };

function ConferenceName({ name, href }: { name: string; href: string }): ReactNode {
  return (
    <Link href={href} className="line-clamp-2 min-w-0 py-0.5 font-serif leading-tight font-semibold sm:text-lg">
      {name}
    </Link>
  );
}

/** A conference's own website. */
export function SiteFrame({ name, href, links, tools, children }: Titled & { links: NavItem[] }): ReactNode {
  const t = useTranslations("shell");
  return (
    <>
      <header className="border-t-4 border-b border-t-accent bg-card print:hidden">
        <div className="gutter">
          <div className="flex min-h-14 items-center justify-between gap-4 pt-2">
            <ConferenceName name={name} href={href} />
            <div className="flex shrink-0 items-center gap-1.5">{tools}</div>
          </div>
          <Tabs label={t("siteMenu")} items={links} className="-mx-5 -mb-px px-5" />
        </div>
      </header>
      <main id="main" className="gutter flex-1 py-9 sm:py-12">
        {children}
      </main>
    </>
  );
}

/** The team's pages. */
export function ManageFrame({
  name,
  href,
  groups,
  tools,
  children,
}: Titled & { groups: { title: string | null; links: NavItem[] }[] }): ReactNode {
  const t = useTranslations("shell");
  return (
    <>
      <header className="border-t-4 border-b border-t-accent bg-card print:hidden">
        <div className="flex min-h-14 items-center justify-between gap-4 px-5">
          <ConferenceName name={name} href={href} />
          <div className="flex shrink-0 items-center gap-1.5">{tools}</div>
        </div>
      </header>
      <div data-wide className="flex-1 lg:grid lg:grid-cols-[14rem_minmax(0,1fr)]">
        <nav
          aria-label={t("manageMenu")}
          className="strip flex content-start gap-1 px-3 py-2 max-lg:border-b lg:grid lg:gap-5 lg:border-r lg:py-6 print:hidden"
        >
          {groups.map(({ title, links }) => (
            <div key={title} className="flex gap-1 lg:grid lg:gap-0.5">
              {title && <p className="eyebrow mb-1 px-3 max-lg:hidden">{title}</p>}
              {links.map((link) => (
                <NavLink
                  key={link.href}
                  {...link}
                  className="rounded-md px-3 py-1.5 text-sm hover:bg-wash aria-[current]:bg-accent-wash aria-[current]:font-medium aria-[current]:text-accent max-lg:whitespace-nowrap"
                />
              ))}
            </div>
          ))}
        </nav>
        <main id="main" className="w-full max-w-7xl px-5 py-8 sm:px-8 lg:px-10">
          {children}
        </main>
      </div>
    </>
  );
}
