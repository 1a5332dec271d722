import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

export function Wordmark(): ReactNode {
  return (
    <Link href="/" className="flex shrink-0 items-center gap-2 py-1 font-serif text-xl font-semibold tracking-tight">
      <svg
        aria-hidden="true"
        viewBox="0 0 24 14"
        className="w-6 fill-none stroke-accent stroke-2"
        strokeLinecap="round"
      >
        <path d="M1.500 12.500a10.500 10.500 0 0 1 21 0M6.500 12.500a5.500 5.500 0 0 1 11 0M12 12v.5" />
      </svg>
      Plenum
    </Link>
  );
}
