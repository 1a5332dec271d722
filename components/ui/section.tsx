import type { ComponentProps, ReactNode } from "react";

type Props = {
  title: ReactNode;
  lead?: ReactNode;
  actions?: ReactNode;
  id?: string;
  className?: string;
  children: ReactNode;
};

export function Section({ title, lead, actions, id, className = "", children }: Props): ReactNode {
  return (
    <section id={id} className={`min-w-0 ${className}`}>
      <div className="mb-4 flex flex-wrap items-center justify-between gap-x-4 gap-y-1.5">
        <h2 className="font-serif text-xl font-semibold">{title}</h2>
        {actions && (
          <div className={`flex flex-wrap gap-2 ${lead ? "max-sm:order-last max-sm:mt-1" : ""}`}>{actions}</div>
        )}
        {lead && (
          <p className="w-full text-sm leading-relaxed text-muted">
            <span className="block max-w-2xl">{lead}</span>
          </p>
        )}
      </div>
      {children}
    </section>
  );
}

/** The parts of a page, one below the other. */
export function Stack({ className = "", ...props }: ComponentProps<"div">): ReactNode {
  return <div className={`grid grid-cols-1 content-start gap-10 ${className}`} {...props} />;
}

export function Card({ className = "", ...props }: ComponentProps<"div">): ReactNode {
  return <div className={`min-w-0 rounded-lg border bg-card p-5 ${className}`} {...props} />;
}

/** Says why a list is empty and what fills it. */
export function EmptyState({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="rounded-lg border border-dashed border-edge/50 px-6 py-9 text-center">
      <p className="font-serif text-lg">{title}</p>
      {children && <p className="mx-auto mt-1 max-w-md text-sm leading-relaxed text-muted">{children}</p>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
