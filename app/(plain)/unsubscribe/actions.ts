"use server";

import { act } from "@/app/_request/action";
import type { ActionResult } from "@/components/ui/action-result";
import { setSubscribed } from "@/lib/features/mail/commands/subscriptions";

export async function subscribe(token: string, isWanted: boolean): Promise<ActionResult> {
  return act(() => setSubscribed(token, isWanted === true).then(() => ({ done: "ui.saved" })));
}
