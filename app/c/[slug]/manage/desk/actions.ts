"use server";

import { actIn, runIn } from "@/app/_request/action";
import type { ActionResult } from "@/components/ui/action-result";
import { checkIn, undoCheckIn } from "@/lib/registration/desk";

export async function scan(slug: string, scanned: string): Promise<ActionResult> {
  return actIn(slug, async (scope) => ({
    goTo: `/c/${slug}/manage/desk?${new URLSearchParams(await checkIn(scope, scanned))}`,
  }));
}

export async function undo(slug: string, id: string): Promise<ActionResult> {
  return runIn(slug, "ui.saved", (scope) => undoCheckIn(scope, id));
}
