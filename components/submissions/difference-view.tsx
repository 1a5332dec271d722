import type { ReactNode } from "react";
import type { Difference } from "@/lib/features/submissions/schema/difference";

const LOOKS = {
  added: { Tag: "ins", className: "bg-good-wash text-good" },
  removed: { Tag: "del", className: "mr-0.5 bg-bad-wash text-bad" },
  skipped: { Tag: "span", className: "mx-1 text-muted" },
  none: { Tag: "span", className: "" },
} as const;

export function DifferenceView({ label, difference }: { label: string; difference: Difference }): ReactNode {
  return (
    <div className="min-w-0">
      <h3 className="eyebrow mb-1.5">{label}</h3>
      <p className="rounded-md border bg-card p-3 font-serif leading-relaxed whitespace-pre-wrap">
        {difference
          .map((part, position) => ({ ...part, ...LOOKS[part.change], position }))
          .map(({ Tag, className, text, position }) => (
            <Tag key={position} className={className}>
              {text}
            </Tag>
          ))}
      </p>
    </div>
  );
}
