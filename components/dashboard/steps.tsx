import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

type Props = { label: string; steps: { name: string; href?: string }[]; current: number };

/** A line of stages, filled up to the present one. A phone names only that one. */
export function Steps({ label, steps, current }: Props): ReactNode {
  return (
    <ol aria-label={label} className="flex gap-1.5">
      {steps.map(({ name, href }, index) => (
        <li
          key={name}
          aria-current={index === current ? "step" : undefined}
          className={`min-w-0 flex-1 border-t-4 pt-2 text-[0.8125rem] ${index <= current ? "border-accent" : "border-line"} ${index === current ? "font-semibold max-sm:flex-[4]" : "text-muted max-sm:*:hidden"}`}
        >
          {href ? (
            <Link href={href} className="inline-block py-1 hover:text-ink">
              {name}
            </Link>
          ) : (
            <span>{name}</span>
          )}
        </li>
      ))}
    </ol>
  );
}
