import { cache, type ReactNode } from "react";
import { Link } from "./link";

const site = cache(() => ({ name: "Plenum" }));

/** Sets what follows each page's own title in the browser's tab, for this request. */
export function nameSite(name: string): void {
  site().name = name;
}

export function TabTitle({ children }: { children: string }): ReactNode {
  return <title>{children === site().name ? children : `${children} · ${site().name}`}</title>;
}

export function BackLink({ href, label }: { href: string; label: string }): ReactNode {
  return (
    <Link href={href} className="mb-3 inline-block py-1 text-sm text-muted hover:text-ink print:hidden">
      <span aria-hidden>← </span>
      {label}
    </Link>
  );
}

type Props = {
  title: string;
  lead?: ReactNode;
  back?: { href: string; label: string } /** The page's main actions. */;
  children?: ReactNode;
};

export function PageHeader({ title, lead, back, children }: Props): ReactNode {
  return (
    <header className="mb-8">
      <TabTitle>{title}</TabTitle>
      {back && <BackLink {...back} />}
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
        <h1 className="min-w-0 font-serif text-3xl leading-tight font-semibold tracking-tight text-balance">{title}</h1>
        {children && (
          <div
            className={`flex flex-wrap items-center gap-2 empty:hidden print:hidden ${lead ? "max-sm:order-last max-sm:mt-1" : ""}`}
          >
            {children}
          </div>
        )}
        {lead && (
          <p className="w-full leading-relaxed text-muted">
            <span className="block max-w-2xl">{lead}</span>
          </p>
        )}
      </div>
    </header>
  );
}
