import type { ReactNode } from "react";
import { AccountTools } from "@/app/_request/account-tools";
import { PlainFrame } from "@/components/shell/plain-frame";

export default function PlainLayout({ children }: { children: ReactNode }): ReactNode {
  return <PlainFrame tools={<AccountTools />}>{children}</PlainFrame>;
}
