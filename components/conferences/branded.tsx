import type { CSSProperties, ReactNode } from "react";

/** Gives everything inside a conference's accent colour. */
export function Branded({
  accent,
  className,
  children,
}: {
  accent: string;
  className: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`branded ${className}`} style={{ "--brand": accent } as CSSProperties}>
      {children}
    </div>
  );
}
