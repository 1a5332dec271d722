import type { ReactNode } from "react";

export function FormPart({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="grid grid-cols-1 gap-4 border-t pt-5">
      <div>
        <h2 className="font-serif text-lg font-semibold">{title}</h2>
        {lead && <p className="text-sm text-muted">{lead}</p>}
      </div>
      {children}
    </section>
  );
}
