"use client";

import { type ReactNode, useEffect, useState } from "react";

type Toast = { message: string; tone: "good" | "warn" | "bad" };
const EVENT = "plenum:toast";

export function toast(message: string, tone: Toast["tone"] = "good"): void {
  window.dispatchEvent(new CustomEvent<Toast>(EVENT, { detail: { message, tone } }));
}

export function Toaster(): ReactNode {
  const [shown, setShown] = useState<Toast | null>(null);

  useEffect(() => {
    const listen = (event: Event): void => setShown((event as CustomEvent<Toast>).detail);
    window.addEventListener(EVENT, listen);
    // Forms take over from the browser's own handling from here on.
    document.documentElement.dataset.hydrated = "";
    return () => window.removeEventListener(EVENT, listen);
  }, []);

  useEffect(() => {
    if (!shown) return;
    const timer = setTimeout(() => setShown(null), shown.tone === "good" ? 5000 : 10_000);
    return () => clearTimeout(timer);
  }, [shown]);

  return (
    <div role="status" className="pointer-events-none fixed inset-x-4 bottom-5 z-50 flex justify-center print:hidden">
      {shown && (
        <p
          className={`max-w-xl rounded-lg px-4 py-2.5 text-sm font-medium text-paper shadow-lg ${{ good: "bg-ink", warn: "bg-warn", bad: "bg-bad" }[shown.tone]}`}
        >
          {shown.message}
        </p>
      )}
    </div>
  );
}
