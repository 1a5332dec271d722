import type { ReactNode } from "react";
import { AccountMenu } from "@/components/shell/account-menu";
import { leave } from "../actions";
import { currentActor } from "./actor";
import { signInPath } from "./page";

export async function AccountTools(): Promise<ReactNode> {
  return <AccountMenu actor={await currentActor()} signInHref={await signInPath()} signOut={leave} />;
}
