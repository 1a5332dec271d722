"use server";

import { runIn } from "@/app/_request/action";
import type { ActionResult } from "@/components/ui/action-result";
import { setCallOpen } from "@/lib/submissions/commands";

export async function switchCall(slug: string, open: boolean): Promise<ActionResult> {
  return runIn(slug, open ? "submissions.callIsOpen" : "submissions.callClosed", (scope) => setCallOpen(scope, open));
}
