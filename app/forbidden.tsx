import type { ReactNode } from "react";
import { DeadEnd } from "@/components/shell/dead-end";
import { PlainFrame } from "@/components/shell/frames";

export default function Forbidden(): ReactNode {
  return (
    <PlainFrame>
      <DeadEnd reason="forbidden" />
    </PlainFrame>
  );
}
