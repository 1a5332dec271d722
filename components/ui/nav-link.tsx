"use client";

import { usePathname } from "next/navigation";
import { type ReactNode, useEffect, useRef } from "react";
import { Link } from "./link";

export type NavItem = {
  href: string;
  label: string;
  /** Not current on the pages below it. */
  exact?: boolean;
  /** Left out of a static copy of the site. */
  live?: boolean;
};

export function NavLink({ href, label, exact, live, className }: NavItem & { className: string }): ReactNode {
  const path = usePathname();
  const link = useRef<HTMLAnchorElement>(null);
  const isCurrent = path === href || (!exact && path.startsWith(`${href}/`));
  useEffect(() => {
    // On a phone the menu is a strip that scrolls sideways.
    const strip = link.current?.closest("nav");
    if (isCurrent && strip && link.current)
      strip.scrollLeft += link.current.getBoundingClientRect().left - strip.clientWidth / 3;
  }, [isCurrent]);
  return (
    <Link ref={link} href={href} data-live={live} aria-current={isCurrent ? "page" : undefined} className={className}>
      {label}
    </Link>
  );
}

export function Tabs({
  label,
  items,
  className = "mb-8 border-b",
}: {
  label: string;
  items: NavItem[];
  className?: string;
}): ReactNode {
  return (
    <nav aria-label={label} className={`strip flex gap-6 print:hidden ${className}`}>
      {items.map((item) => (
        <NavLink
          key={item.href}
          {...item}
          className="border-b-2 border-transparent py-3 text-sm font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        />
      ))}
    </nav>
  );
}
