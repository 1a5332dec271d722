import type { ReactNode } from "react";
import type { ChangeLine } from "@/lib/features/programme/schema/views";

export function ChangeList({ lines }: { lines: Pick<ChangeLine, "id" | "title" | "text">[] }): ReactNode {
  return (
    <ul className="divide-y border-y empty:hidden">
      {lines.map(({ id, title, text }) => (
        <li key={id} className="py-2.5">
          <p className="font-serif text-[1.0625rem] leading-snug">{title}</p>
          <p className="text-[0.8125rem] text-muted">{text}</p>
        </li>
      ))}
    </ul>
  );
}
