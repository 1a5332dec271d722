import type { ReactNode } from "react";
import { DeadEnd } from "@/components/shell/dead-end";
import { PlainFrame } from "@/components/shell/frames";

export default function NotFound(): ReactNode {
  return (
    <PlainFrame>
      <DeadEnd reason="notFound" />
    </PlainFrame>
  );
}
