import type { ReactNode } from "react";

/** A short list, each row with its own buttons. */
export function Rows({ children }: { children: ReactNode }): ReactNode {
  return <ul className="divide-y rounded-lg border bg-card empty:hidden">{children}</ul>;
}

export function Row({
  title,
  note,
  children,
}: {
  title: ReactNode;
  note?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <li className="flex min-h-12 flex-wrap items-center justify-between gap-x-4 py-2 pr-2 pl-4">
      <div className="min-w-0 flex-[1_1_9rem] wrap-anywhere">
        {title}
        {note && <span className="block text-[0.8125rem] text-muted">{note}</span>}
      </div>
      <div className="ml-auto flex flex-wrap items-center gap-0.5">{children}</div>
    </li>
  );
}
