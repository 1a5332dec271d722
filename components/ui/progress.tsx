"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";

/** A task under way. For as long as it is shown, the page keeps itself up to date. */
export function LiveProgress({
  label,
  value,
  everyMs = 1000,
}: {
  label: string;
  value: number;
  everyMs?: number;
}): ReactNode {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => navigator.onLine && router.refresh(), everyMs);
    return () => clearInterval(timer);
  }, [router, everyMs]);
  const percent = Math.round(value * 100);
  return (
    <div className="grid min-w-40 gap-1.5 text-sm text-muted">
      {label}
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="h-1.5 overflow-hidden rounded-full bg-line"
      >
        <div
          className="h-full bg-accent transition-[width] motion-safe:animate-pulse"
          style={{ width: `${Math.max(5, percent)}%` }}
        />
      </div>
    </div>
  );
}
