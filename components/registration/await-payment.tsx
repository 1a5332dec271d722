"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { Notice } from "@/components/ui/notice";

const EVERY_MS = 2000;
const PATIENCE_MS = 3 * 60_000;

/** Coming back from Stripe proves nothing, so the page looks again until the webhook has spoken. */
export function AwaitPayment({ children }: { children: ReactNode }): ReactNode {
  const router = useRouter();
  useEffect(() => {
    const end = Date.now() + PATIENCE_MS;
    const timer = setInterval(() => Date.now() < end && navigator.onLine && router.refresh(), EVERY_MS);
    return () => clearInterval(timer);
  }, [router]);
  return <Notice role="status">{children}</Notice>;
}
