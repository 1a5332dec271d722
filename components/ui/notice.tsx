import type { ComponentProps, ReactNode } from "react";

const TONES = {
  neutral: "bg-wash text-muted",
  accent: "bg-accent-wash text-accent",
  good: "bg-good-wash text-good",
  warn: "bg-warn-wash text-warn",
  bad: "bg-bad-wash text-bad",
};

export type Tone = keyof typeof TONES;

export function Notice({
  tone = "accent",
  className = "",
  ...props
}: { tone?: Tone } & ComponentProps<"div">): ReactNode {
  return <div className={`rounded-md px-4 py-3 text-sm leading-relaxed ${TONES[tone]} ${className}`} {...props} />;
}

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span
      className={`inline-block rounded-full px-2.5 py-0.5 font-sans text-xs font-medium whitespace-nowrap ${TONES[tone]}`}
    >
      {children}
    </span>
  );
}
